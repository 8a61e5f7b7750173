import fc from 'fast-check';

// Property tests repeat exactly. Set FAST_CHECK_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.FAST_CHECK_SEED ?? 1) });
