// What a check is given, and what it gives back.
import type { Doubt } from '../../shared/metrics/label-errors/doubts.ts';
import type { CheckInfo, Exhibit, Fix, Severity } from '../../shared/model/audit.ts';
import type { Annotation, Item, Label } from '../../shared/model/dataset.ts';
import type { Question } from '../../shared/model/questions.ts';
import type { Notice } from '../../shared/model/reports.ts';
import type { ImageLook } from '../media/looks/inspect-files.ts';

export type AuditObject = Annotation & { id: number };

/** In a project, the ids are its own. In files, they count from 1. */
export interface AuditItem extends Omit<Item, 'annotations'> {
  id: number;
  annotations: AuditObject[];
  /** Given where the audit has a model run. */
  predictions?: Annotation[];
}

export interface AuditLabel extends Label {
  /** Asked of its objects. */
  questions: Question[];
  /** The dataset has a class list, which lacks it. */
  isUnlisted: boolean;
}

export interface Ontology {
  labels: Map<string, AuditLabel>;
  itemQuestions: Question[];
}

/** What is kept of an item once its own checks have run. */
export interface ItemNote extends Pick<
  AuditItem,
  'id' | 'key' | 'subset' | 'kind' | 'file' | 'size' | 'statedSize' | 'unreadable' | 'status'
> {
  /** One for each annotation or track. `area` is a share of the image, and 0 where it says nothing. */
  objects: { id: number; label?: string; area: number }[];
  hasShapes: boolean;
  /** A text that needs no file. */
  isInline?: boolean;
}

export interface Pictured extends ItemNote {
  look: ImageLook;
}

export interface Pictures {
  readable: Pictured[];
  unreadable: { item: ItemNote; problem: string }[];
  /** Groups of two or more items that show the same picture. */
  copies: Pictured[][];
}

export interface Survey extends Ontology {
  items: ItemNote[];
  /** Rows and files that reading had to leave out. */
  skipped: Notice[];
}

/** A finding as a check words it. */
export interface Draft {
  items: Pick<ItemNote, 'id' | 'key'>[];
  message: string;
  /** What tells it from the check's other findings. By default its items do. It must outlast an import. */
  identity?: string;
  /** By default the check's. */
  severity?: Severity;
  score?: number;
  /** By default the first few of its items. */
  exhibits?: Exhibit[];
  query?: string;
  fixes?: Fix[];
  needsChoice?: boolean;
}

/** A check looks at one item at a time, at all of them together, at their pictures or at what a model doubts. */
export interface Check extends CheckInfo {
  severity: Severity;
  inItem?(item: AuditItem, ontology: Ontology): Draft[];
  inDataset?(survey: Survey): Draft[];
  inPictures?(pictures: Pictures): Draft[];
  /** The most suspect first. */
  inDoubts?(doubts: (Doubt<AuditObject> & { item: ItemNote })[]): Draft[];
}
