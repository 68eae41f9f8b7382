import { coloredLabels } from '../common/classes/names.ts';

/** By label id. KITTI's masks use them too. The last has the id -1, and is in no official picture. */
export const CITYSCAPES_CLASSES = coloredLabels(`
  unlabeled 000000, ego vehicle 000000, rectification border 000000, out of roi 000000, static 000000,
  dynamic 6f4a00, ground 510051, road 804080, sidewalk f423e8, parking faaaa0, rail track e6968c,
  building 464646, wall 66669c, fence be9999, guard rail b4a5b4, bridge 966464, tunnel 96785a, pole 999999,
  polegroup 999999, traffic light faaa1e, traffic sign dcdc00, vegetation 6b8e23, terrain 98fb98, sky 4682b4,
  person dc143c, rider ff0000, car 00008e, truck 000046, bus 003c64, caravan 00005a, trailer 00006e,
  train 005064, motorcycle 0000e6, bicycle 770b20, license plate 00008e`);
