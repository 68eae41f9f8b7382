/** As it starts a file's name. */
export type Task =
  'instances' | 'person_keypoints' | 'panoptic' | 'stuff' | 'captions' | 'labels' | 'image_info';

/** The file that each variant always writes. */
export const VARIANT_TASKS: Readonly<Record<string, Task>> = {
  instances: 'instances',
  keypoints: 'person_keypoints',
  panoptic: 'panoptic',
  stuff: 'stuff',
  captions: 'captions',
  labels: 'labels',
  'image-info': 'image_info',
};

/** Turns a panoptic segment's id into its colour, and back: red is the id's lowest byte. */
export const swapRedAndBlue = (value: number): number =>
  ((value & 255) << 16) | (value & 0xff00) | ((value >> 16) & 255);
