import { CodeEditor } from "../editor/CodeEditor";
import { query } from "../engine/query";
import { grammar, source } from "../parse/state";

const reading = query("grammar.read", () => source.value, { priority: -3 });

export function GrammarPane() {
  return (
    <section class="pane" aria-label="Grammar editor">
      <div class="pane-head">
        <h2>Grammar</h2>
      </div>
      <CodeEditor
        label="Grammar"
        bind={grammar}
        diagnostics={reading.fresh.value ? reading.reply.value?.diagnostics : null}
      />
    </section>
  );
}
