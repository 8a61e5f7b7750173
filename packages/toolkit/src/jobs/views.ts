import { viewOfFit } from '@logvol/report';

export { viewOfFit };
