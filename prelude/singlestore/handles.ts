// The states of an aggregate, by their handles.
import { fail, type Table, tableDelete, tableGet, tableSet } from "../intrinsics.js";
import type { Int32 } from "../native.js";

/** @rust udfc_singlestore::handles::new_handle */
declare function newHandle(): Int32;

/** A state may itself be `undefined`, so each is held in an object. */
type States = Table<number, { readonly state: unknown }>;

export function putState(states: States, handle: number, state: unknown): number {
  tableSet(states, handle, { state });
  return handle;
}

export function addState(states: States, state: unknown): number {
  return putState(states, newHandle(), state);
}

export function getState(states: States, handle: number): unknown {
  const held = tableGet(states, handle);
  if (held === undefined) fail("Error", "the aggregate's state is gone");
  return held.state;
}

export function takeState(states: States, handle: number): unknown {
  const state = getState(states, handle);
  tableDelete(states, handle);
  return state;
}
