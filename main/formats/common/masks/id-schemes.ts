/** How one 16-bit pixel says both the class and the object. */
export interface IdScheme {
  /** Objects count from 0 within their class. A region without one is a crowd. */
  valueOf(classId: number, object?: number): number;
  split(value: number): { classId: number; isCrowd: boolean };
  mostObjects(classId: number): number;
}

/** Beyond it, the class times 1000 leaves no room for 1000 objects in 16 bits. */
export const LAST_CLASS_OF_THOUSANDS = 64;

/** Cityscapes. A picture of bare class numbers is one in which everything is a crowd. */
export const THOUSANDS: IdScheme = {
  valueOf: (classId, object) => (object === undefined ? classId : classId * 1000 + object),
  split: (value) => ({ classId: value < 1000 ? value : Math.floor(value / 1000), isCrowd: value < 1000 }),
  mostObjects: (classId) => (classId <= LAST_CLASS_OF_THOUSANDS ? 1000 : 0),
};

/** KITTI. */
export const TWO_BYTES: IdScheme = {
  valueOf: (classId, object = -1) => classId * 256 + object + 1,
  split: (value) => ({ classId: value >> 8, isCrowd: value % 256 === 0 }),
  mostObjects: () => 255,
};
