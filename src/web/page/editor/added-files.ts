// The added files are part of the editor's state, so that its history holds them with the text.
import { invertedEffects } from "@codemirror/commands";
import { StateEffect, StateField } from "@codemirror/state";
import type { AddedFiles } from "../state.ts";

export const setAdded = StateEffect.define<AddedFiles>();

export const addedFiles = StateField.define<AddedFiles>({
  create: () => new Map(),
  update: (added, { effects }) => effects.findLast((each) => each.is(setAdded))?.value ?? added,
  provide: (field) =>
    invertedEffects.of(({ effects, startState }) =>
      effects.some((each) => each.is(setAdded)) ? [setAdded.of(startState.field(field))] : [],
    ),
});
