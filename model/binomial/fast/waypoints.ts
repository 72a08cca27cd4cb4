// What the decoder tells the search for joined frames, so that a frame is not parsed twice.

/** A codeword's start, where the input is read as one frame. */
export interface Waypoint {
  position: number;
  /** The blocks of this frame so far, and the length of its latest codeword. */
  blocks: number;
  lastBits: number;
  /** The encoder never follows a run that could have been longer with another. */
  afterShortRun: boolean;
}

/**
 * Between two waypoints every codeword is one that the encoder could have written, and none starts
 * like an ending. Positions count from the input's first bit.
 */
export class Waypoints {
  private readonly points: Waypoint[] = [];
  private passed = 0;

  add(point: Waypoint): void {
    this.points.push(point);
  }

  /** The first at or after `position`, of those that no earlier call has passed. */
  from(position: number): Waypoint | undefined {
    const { points } = this;
    while (this.passed < points.length && points[this.passed].position < position) this.passed++;
    return points[this.passed];
  }

  forgetBefore(position: number): void {
    this.from(position);
    this.points.splice(0, this.passed);
    this.passed = 0;
  }
}
