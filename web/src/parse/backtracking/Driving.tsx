import { playing } from "../../stage/playback";
import { Button } from "../../ui/controls";
import { lazy } from "../../ui/lazy";
import { driving, model, now, script, takeOver } from "./state";

export const Moves = lazy(async () => (await import("./Moves")).Moves);

/** The ways into a drive. Its own controls stand with its moves. */
export function DriveButtons() {
  if (driving.value) return null;
  const start = () => {
    playing.value = false;
    // At the end nothing is left to decide, so start again.
    takeOver(now.value < (model.value?.length ?? 0) ? now.value : 0);
  };
  const forget = () => {
    script.value = "";
  };
  return (
    <>
      <Button quiet small data-closes onClick={start}>
        Drive it yourself
      </Button>
      {script.value && (
        <Button quiet small onClick={forget}>
          Forget my moves
        </Button>
      )}
    </>
  );
}
