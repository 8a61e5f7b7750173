import { spawnSync } from 'node:child_process';
import { BATCHES } from './measure';

/** Milliseconds for one evaluation of an R expression in `y`, measured as `time` measures ours. */
export function timeInR(y: ArrayLike<number>, expression: string, setUp = '', batches = BATCHES): number {
  const script = `
    y <- scan(file("stdin"), quiet = TRUE)
    invisible(suppressMessages({ ${setUp} }))
    once <- function() suppressWarnings(${expression})
    batch <- function(least) {
      start <- Sys.time(); calls <- 0
      repeat {
        once(); calls <- calls + 1
        spent <- 1000 * as.numeric(Sys.time() - start, units = "secs")
        if (spent >= least) return(spent / calls)
      }
    }
    invisible(batch(1000))
    cat(min(replicate(${batches}, batch(150))))`;
  const run = spawnSync('Rscript', ['-e', script], { input: Array.from(y).join('\n'), encoding: 'utf8' });
  if (run.status !== 0 || !(Number(run.stdout) > 0)) {
    const cause = run.error?.message ?? run.stderr + run.stdout;
    throw new Error(
      `R failed: ${cause}\nThe peers are Debian's r-base-core, r-cran-tseries and r-cran-fgarch.`,
    );
  }
  return Number(run.stdout);
}

/** The papers' own way to fit a log-GARCH(1,1) in R. */
export const ARIMA = 'arima(log(y[y != 0]^2), c(1, 0, 1), method = "CSS")';
