/** What the Export menu shares with the dialog, whose code loads on demand. */
import { signal } from "@preact/signals";

export const choosingSlides = signal(false);
/** Whether exported figures keep the step's highlight. */
export const highlight = signal(true);
