// prettier-ignore
const NAMED = new Map(Object.entries({
  aqua: '00ffff', black: '000000', blue: '0000ff', brown: 'a52a2a', coral: 'ff7f50', crimson: 'dc143c',
  cyan: '00ffff', darkblue: '00008b', darkgreen: '006400', darkorange: 'ff8c00', darkred: '8b0000',
  fuchsia: 'ff00ff', gold: 'ffd700', gray: '808080', green: '008000', grey: '808080', indigo: '4b0082',
  lightblue: 'add8e6', lightgreen: '90ee90', lime: '00ff00', magenta: 'ff00ff', maroon: '800000', navy: '000080',
  olive: '808000', orange: 'ffa500', pink: 'ffc0cb', purple: '800080', red: 'ff0000', salmon: 'fa8072',
  silver: 'c0c0c0', teal: '008080', turquoise: '40e0d0', violet: 'ee82ee', white: 'ffffff', yellow: 'ffff00',
}));

/** A colour of CSS as `#rrggbb`, without its opacity. */
export function colorOf(given = ''): string | undefined {
  const css = given.trim().toLowerCase();
  const channels = /^rgba?\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)/.exec(css)?.slice(1);
  const digits =
    NAMED.get(css) ??
    /^#([\da-f]{6})([\da-f]{2})?$/.exec(css)?.[1] ??
    /^#([\da-f]{3})[\da-f]?$/.exec(css)?.[1]?.replace(/./g, '$&$&') ??
    channels?.map((each) => Math.min(255, Number(each)).toString(16).padStart(2, '0')).join('');
  return digits && `#${digits}`;
}
