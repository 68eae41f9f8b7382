export const TABLE = /(?:^|\/)loose_(bb|landmark)_([^/]+)\.csv$/i;
export const TABLE_FOLDER = 'bb_landmark';
export const LABELS_FILE = 'labels.txt';

export const ID_COLUMN = 'NAME_ID';
export const BOX_COLUMNS = ['X', 'Y', 'W', 'H'];
export const POINT_COLUMNS = [1, 2, 3, 4, 5].flatMap((n) => [`P${n}X`, `P${n}Y`]);
