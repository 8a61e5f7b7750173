import { runTrials, type Share } from './frame/trials';
import { papers } from './papers';

const studies = new Map(papers.flatMap((paper) => paper.studies.map((study) => [study.id, study])));

export default function runShare(share: Share): (number[] | null)[] {
  const study = studies.get(share.study);
  if (study === undefined) throw new RangeError(`There is no study ${share.study}.`);
  return runTrials(study, share);
}
