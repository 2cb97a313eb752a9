/** The rules as plain productions, each beside its source; and the switches of the dialect. */
import { signal } from "@preact/signals";
import { query } from "../../engine/query";
import { LinkButton, Switch } from "../../ui/controls";
import { DataTable } from "../../ui/DataTable";
import { Menu } from "../../ui/Menu";
import { Empty } from "../../ui/notices";
import { Pager } from "../../ui/Pager";
import { keywordsOf, Setting } from "../../ui/ReadAs";
import { Scroller } from "../../ui/Scroller";
import { notation, source } from "../state";
import { report, reveal } from "../workbench/state";
import { Productions } from "./Productions";
import { Questions } from "./Questions";

const page = signal("1");
const read = query("reading.rules", () => ({ ...source.value, page: Number(page.value) }));
const switches = query("reading.switches", () => ({}));

const keywords = () => keywordsOf(notation);

const pinned = {
  get value() {
    const dialect = report.reply.value?.dialect ?? [];
    return dialect.length > 0 && dialect.every((keyword) => keywords().includes(keyword));
  },
  set value(on: boolean) {
    const which = keywords().filter((keyword) => keyword.startsWith("grammar-"));
    notation.value = [...which, ...(on ? (report.reply.value?.dialect ?? []) : [])].join(" ");
  },
};

export function AsReadOptions() {
  const pages = read.reply.value?.pages ?? 1;
  return (
    <>
      <Switch
        label="Pin this reading"
        hint="Edits then cannot change how the text is read, and links carry the choice"
        bind={pinned}
      />
      <Menu label="Overrule">
        <div class="read-as-form">
          {switches.reply.value?.switches.map((one) => (
            <Setting
              key={one.question}
              {...one}
              notation={notation}
              taken={report.reply.value?.dialect ?? []}
            />
          ))}
        </div>
      </Menu>
      {pages > 1 && <Pager noun="Page" bind={page} count={String(pages)} />}
    </>
  );
}

export function AsRead() {
  const reply = read.reply.value;
  if (read.refusal.value.length > 0) return <Empty>No rules could be read.</Empty>;
  if (!reply) return <Empty>Reading…</Empty>;
  return (
    <Scroller label="Rules as read" class="as-read">
      <Questions />
      <DataTable columns={["Line", "As written", "As read"]}>
        {reply.rows.map(({ place, source: text, rules }, index) => (
          <tr key={index}>
            <th scope="row">
              <LinkButton onClick={() => reveal(place)}>{place.line}</LinkButton>
            </th>
            <td>
              <code>{text}</code>
            </td>
            <td>
              <Productions rules={rules} />
            </td>
          </tr>
        ))}
      </DataTable>
      {reply.helpers.length > 0 && (
        <p class="footnote">
          Trees leave out these helper categories: {reply.helpers.slice(0, 12).join(", ")}
          {reply.helpers.length > 12 && ", …"}
        </p>
      )}
    </Scroller>
  );
}
