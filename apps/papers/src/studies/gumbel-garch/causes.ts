export const CAUSES = {
  impossible:
    'The printed mean is further from the true value than its printed MADE, which no set of estimates allows.',
  yuleWalker:
    'Not found. X has a fourth moment only in design A2, and an eighth in none, so the sample autocorrelations of X² ' +
    "are far too small, and our α with them. The paper's Yule-Walker means show much less of that bias.",
  likelihood:
    'The printed errors cannot come from the stated design. For alpha1 at n = 500, C1 has a MADE of 0.018 where the ' +
    'Cramér-Rao bound gives 0.065, and that of B2 falls by 14% from n = 100 where theory gives 55%. Our ML means lie ' +
    'near the true values, and our MADEs near the asymptotic ones.',
  persistence:
    'The paper defines it as A Σα + β with A = 1.2025. In 16 of 18 rows it prints 0.4899 α₁ + α₂ + β₁ instead.',
  prediction:
    'No forecast has a mean squared error below E σ², which is 4.35 in (a), 12.54 in (b) and infinite in (c). ' +
    'What the paper measured instead was not found.',
};
