import type { Label } from '../../../shared/model/dataset.ts';
import { isBackgroundName, coloredLabels } from '../common/classes/names.ts';

export const CAMVID_CLASSES = coloredLabels(`
  Animal 408040, Archway c00080, Bicyclist 0080c0, Bridge 008040, Building 800000, Car 400080,
  CartLuggagePram 4000c0, Child c08040, Column_Pole c0c080, Fence 404080, LaneMkgsDriv 8000c0,
  LaneMkgsNonDriv c00040, Misc_Text 808040, MotorcycleScooter c000c0, OtherMoving 804040, ParkingBlock 40c080,
  Pedestrian 404000, Road 804080, RoadShoulder 8080c0, Sidewalk 0000c0, SignSymbol c08080, Sky 808080,
  SUVPickupTruck 4080c0, TrafficCone 000040, TrafficLight 004040, Train c04080, Tree 808000, Truck_Bus c080c0,
  Tunnel 400040, VegetationMisc c0c000, Void 000000, Wall 40c000`);

/** SegNet's widely used copy has pictures of these numbers, and no list. */
export const SEGNET_CLASSES = coloredLabels(`
  Sky 808080, Building 800000, Pole c0c080, Road 804080, Pavement 3c28de, Tree 808000, SignSymbol c08080,
  Fence 404080, Car 400080, Pedestrian 404000, Bicyclist 0080c0, Unlabelled 000000`);

/** The class that is written in black. */
export const backgroundOf = (labels: readonly Label[]): Label | undefined =>
  labels.find(({ name }) => isBackgroundName(name));
