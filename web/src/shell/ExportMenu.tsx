import { download, fileStem } from "../export/download";
import { currentOffers, type Offer } from "../export/offers";
import { figuresOnPage, figuresOnStage, nameOf } from "../export/picture";
import { choosingSlides, highlight } from "../slides/state";
import { playing } from "../stage/playback";
import { onStage } from "../stage/timeline";
import { loads } from "../state/fields";
import { pointed } from "../state/pointer";
import { toast } from "../state/toast";
import { saveWorkspaceFile } from "../state/workspaceFile";
import { Switch } from "../ui/controls";
import { Dialog } from "../ui/Dialog";
import { pickWorkspaceFile } from "../ui/files";
import { lazy } from "../ui/lazy";
import { Menu, MenuItem } from "../ui/Menu";

const FIGURE_FORMATS = [
  ["SVG", "svg"],
  ["PNG", "png"],
  ["TikZ", "tex"],
] as const;

const SlidesForm = lazy(async () => (await import("../slides/SlidesForm")).SlidesForm);

function closeSlides(): void {
  choosingSlides.value = false;
}
loads.subscribe(closeSlides);

function openSlides(): void {
  playing.value = false;
  // The menu closes first, so that the dialog can give the focus back to its button.
  setTimeout(() => {
    choosingSlides.value = true;
  });
}

function figureOffers(figure: SVGSVGElement): Offer[] {
  const group = nameOf(figure);
  return FIGURE_FORMATS.map(([title, extension]) => ({
    group,
    title,
    file: `${fileStem(group)}.${extension}`,
    async make() {
      const { figureFile } = await import("../export/figureFile");
      pointed.value = null;
      return figureFile(figure, title, highlight.value);
    },
  }));
}

async function save(offer: Offer): Promise<void> {
  try {
    download(offer.file, await offer.make());
  } catch (error) {
    toast(`${offer.file} could not be made. ${error instanceof Error ? error.message : ""}`);
  }
}

function Offers() {
  const offers = [...figuresOnPage().flatMap(figureOffers), ...currentOffers()];
  const groups = Map.groupBy(offers, (offer) => offer.group);
  const stepped = onStage.value !== null && figuresOnStage().length > 0;
  return (
    <>
      {[...groups].map(([group, offers]) => (
        <div key={group} class="offer-row cluster">
          <span>{group}</span>
          {offers.map((offer) => (
            <button
              key={offer.title}
              type="button"
              class="menu-item"
              aria-label={`${group} as ${offer.title}`}
              onClick={() => save(offer)}
            >
              {offer.title}
            </button>
          ))}
        </div>
      ))}
      {stepped && (
        <>
          <div class="offer-row">
            <Switch label="Highlight the step" bind={highlight} />
          </div>
          <MenuItem
            title="Steps as slides…"
            about="An animated GIF, numbered frames or Beamer"
            onClick={openSlides}
          />
        </>
      )}
      {groups.size > 0 && <hr />}
      <MenuItem
        title="Save the workspace"
        about="This document, as one file"
        onClick={saveWorkspaceFile}
      />
      <MenuItem title="Open a workspace…" onClick={pickWorkspaceFile} />
      <MenuItem title="Print" onClick={() => setTimeout(print)} />
    </>
  );
}

export function ExportMenu() {
  return (
    <>
      <Menu label="Export" icon="download">
        <Offers />
      </Menu>
      {choosingSlides.value && (
        <Dialog title="Steps as slides" onClose={closeSlides}>
          <SlidesForm />
        </Dialog>
      )}
    </>
  );
}
