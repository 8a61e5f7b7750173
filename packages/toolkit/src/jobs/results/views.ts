// The views behind one import, so that a job can load them on demand.
import {
  viewOfBacktest,
  viewOfComparison,
  viewOfFit,
  viewOfForecast,
  viewOfRisk,
  viewOfScore,
  viewOfSelection,
  viewOfTests,
  viewOfTheory,
} from '@logvol/report';

export {
  viewOfBacktest,
  viewOfComparison,
  viewOfFit,
  viewOfForecast,
  viewOfRisk,
  viewOfScore,
  viewOfSelection,
  viewOfTests,
  viewOfTheory,
};
