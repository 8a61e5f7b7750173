import type { JobResults, MarginPiece, Piece as BacktestPiece } from '@logvol/toolkit';
import type { Runner } from '../runner';

type Piece = BacktestPiece | MarginPiece;

/** What a piece comes back as. The pieces of one job are all of one kind. */
type Part<Own extends Piece> = JobResults[ReturnType<Own['job']>['command']]['segments'][number];

/**
 * Other threads at work on the pieces of one job. The caller goes through the pieces from the first, and they take
 * shares from the last, so the caller never waits: a piece that has not come back by its turn, it works out itself.
 * That goes for a share that failed too, so the caller meets any error in its usual place.
 */
export class Helpers {
  private readonly ready = new Map<number, Part<Piece>>();
  private piece: Piece | undefined;
  /** The first of the pieces that have been given out. */
  private given = Infinity;

  /** The share of all pieces that have come back, and that the caller has not yet reached. */
  get ahead(): number {
    return this.piece ? this.ready.size / this.piece.count : 0;
  }

  /** The share of all pieces that nobody has begun. */
  get open(): number {
    return this.piece ? this.unclaimed(this.piece) / this.piece.count : 0;
  }

  /** The caller has reached this piece. The answer is its result, if that has come back. */
  take<Own extends Piece>(piece: Own): Part<Own> | undefined {
    const segment = this.ready.get(piece.index);
    for (let index = this.piece?.index ?? 0; index <= piece.index; index++) this.ready.delete(index);
    this.piece = piece;
    return segment;
  }

  /**
   * Keeps one of `threads` threads busy until no share is left. Each share carries the data, so shares start large
   * and shrink with what is left, down to `least` of the whole.
   */
  async work(runner: Runner, threads: number, least: number): Promise<void> {
    while (this.piece && this.unclaimed(this.piece) > 0) {
      const { piece } = this;
      const left = this.unclaimed(piece);
      const to = piece.index + 1 + left;
      const from = to - Math.min(left, Math.ceil(Math.max(left / (2.5 * threads), least * piece.count)));
      this.given = from;
      const outcome = await runner.run(piece.job(from, to)).catch(() => null);
      if (outcome === null) return;
      if ('error' in outcome) continue;
      for (let index = Math.max(from, this.piece.index + 1); index < to; index++) {
        this.ready.set(index, outcome.result.segments[index - from]);
      }
    }
  }

  private unclaimed({ index, count }: Piece): number {
    return Math.max(0, Math.min(this.given, count) - index - 1);
  }
}
