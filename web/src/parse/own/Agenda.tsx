/** The agenda in the visitor's own order. */
import { useMemo } from "preact/hooks";
import { jump } from "../../stage/playback";
import { PaneHead } from "../../ui/PaneHead";
import { VirtualList } from "../../ui/VirtualList";
import { EdgeRow } from "../chart/EdgeRow";
import type { ChartModel } from "../chart/model";
import { step } from "../state";

export function Agenda({ chart, at }: { chart: ChartModel; at: number }) {
  const waiting = useMemo(() => chart.agendaAt(at), [chart, at]);
  const goToEntry = (edge: number) => jump(step, Math.min(chart.addedAt[edge], chart.steps));
  return (
    <section class="own-agenda fill" aria-label="Agenda">
      <PaneHead title="Agenda" count={waiting.length}>
        <small>lowest first, then oldest</small>
      </PaneHead>
      <VirtualList
        label="Waiting edges"
        count={waiting.length}
        rowHeight={26}
        rowKey={(index) => `edge ${waiting[index]}`}
        row={(index) => (
          <EdgeRow
            model={chart}
            edge={waiting[index]}
            class={index ? "" : "next"}
            onClick={goToEntry}
          >
            {`priority ${Number(chart.origin(waiting[index], at)?.priority?.toPrecision(4))}`}
          </EdgeRow>
        )}
      />
    </section>
  );
}
