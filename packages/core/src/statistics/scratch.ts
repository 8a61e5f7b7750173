export { borrow, withScratch } from '@logvol/linalg/internal';
