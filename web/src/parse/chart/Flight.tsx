import { useLayoutEffect, useRef } from "preact/hooks";
import { reducedMotion } from "../../state/preferences";
import { DottedRule } from "./EdgeRow";
import { type ChartModel, NO_EDGE } from "./model";
import { kindOf } from "./rules";

/** Carries an edge from its place on the agenda to its place in the chart, as a step adds it. */
export function Flight({ model, edge }: { model: ChartModel; edge: number }) {
  const chip = useRef<HTMLSpanElement>(null);

  useLayoutEffect(() => {
    const element = chip.current;
    const duration = Number.parseFloat(document.documentElement.style.getPropertyValue("--motion"));
    if (!element || !duration || reducedMotion()) return;
    const scene = element.closest(".scene");
    const from = scene?.querySelector(".chart-agenda .scroller")?.getBoundingClientRect();
    const to = scene?.querySelector(`.picture [data-edge="${edge}"]`)?.getBoundingClientRect();
    if (!from || !to) return;
    const { offsetWidth: width, offsetHeight: height } = element;
    const landing = `${to.x + (to.width - width) / 2}px ${to.y + (to.height - height) / 2}px`;
    const flight = element.animate(
      [
        { translate: `${from.x + 16}px ${from.y + 2}px`, opacity: 1, easing: "ease-in-out" },
        { translate: landing, opacity: 1, offset: 0.8 },
        { translate: landing, opacity: 0 },
      ],
      duration,
    );
    return () => flight.cancel();
  }, [edge]);

  if (edge === NO_EDGE) return null;
  return (
    <span ref={chip} class="chart-flight" data-rule={kindOf(model, edge)} aria-hidden="true">
      <DottedRule model={model} edge={edge} />
    </span>
  );
}
