// The names that Pascal VOC itself uses.
import type { Json } from '../../../shared/model/json.ts';

export const FLAGS = ['truncated', 'occluded', 'difficult'];

/** In the order of their numbers in a mask, from 1. */
// prettier-ignore
export const CLASSES = [
  'aeroplane', 'bicycle', 'bird', 'boat', 'bottle', 'bus', 'car', 'cat', 'chair', 'cow', 'diningtable', 'dog',
  'horse', 'motorbike', 'person', 'pottedplant', 'sheep', 'sofa', 'train', 'tvmonitor',
];

// prettier-ignore
export const ACTIONS = [
  'jumping', 'other', 'phoning', 'playinginstrument', 'reading', 'ridingbike', 'ridinghorse', 'running',
  'takingphoto', 'usingcomputer', 'walking',
];

/** The attribute `point` is a spot on the person whose actions are meant. */
export const isPoint = (value: Json | undefined): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
