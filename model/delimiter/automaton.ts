export interface Transition<Action> {
  action: Action;
  next: number;
}

/** Reads a frame a bit at a time, from state 0. */
export interface Automaton<Action> {
  stateNames: string[];
  /** Indexed by state, then by bit. */
  transitions: Transition<Action>[][];
}

/** Numbers the states of an automaton that is written down by their names. */
export function numberStates<Action>(
  states: Map<string, [action: Action, next: string][]>,
): Automaton<Action> {
  const stateNames = [...states.keys()];
  const transitions = [...states.values()].map((moves) =>
    moves.map(([action, next]) => ({ action, next: stateNames.indexOf(next) })),
  );
  return { stateNames, transitions };
}

/** The eight actions that a byte sets off, and the state it leaves. */
export interface ByteWalk<Action> {
  actions: Action[];
  next: number;
}

/** Every byte from every state, at index 256 * state + byte: the raw form of a byte table. */
export function byteWalks<Action>({ transitions }: Automaton<Action>): ByteWalk<Action>[] {
  return Array.from({ length: transitions.length * 256 }, (_, index) => {
    const actions: Action[] = [];
    let state = index >>> 8;
    for (let shift = 7; shift >= 0; shift--) {
      const { action, next } = transitions[state][(index >>> shift) & 1];
      actions.push(action);
      state = next;
    }
    return { actions, next: state };
  });
}
