import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { Color } from 'three';
import { InputError } from '../../core/errors';
import { malformed } from '../samples';
import type { Point } from './canvas';
import { Canvas, tooIntricate } from './canvas';
import type { Picture } from './picture';
import { luma } from './picture';
import type { Attributes } from './svg-shapes';
import { flatten, lengthOf, pathOf, strokeOf, transformOf } from './svg-shapes';

const MOST_ELEMENTS = 100_000;
const MOST_POINTS = 2e6;
const DEEPEST = 64;
const GROUPS = ['svg', 'g', 'a', 'switch'];
/** These draw nothing where they stand. */
const UNSEEN =
  /^(defs|symbol|style|title|desc|metadata|script|clipPath|mask|marker|pattern|filter|\w+Gradient|[\w-]+:.+)$/;
const INHERITED = /^(fill|stroke|color$|visibility$)/;
const EFFECTS = ['clip-path', 'mask', 'filter', 'stroke-dasharray'];

function declarationsOf(text: string): Attributes {
  const pairs = text.split(';').map((declaration) => declaration.split(':').map((part) => part.trim()));
  return Object.fromEntries(pairs.filter(({ length }) => length === 2));
}

/** The grey level and the opacity of a colour, or undefined for a paint that is not one. */
function colourOf(paint: string): { level: number; opacity: number } | undefined {
  const text = paint.trim().toLowerCase();
  const named = Object.hasOwn(Color.NAMES, text) ? Color.NAMES[text as keyof typeof Color.NAMES] : undefined;
  const digits = named?.toString(16).padStart(6, '0') ?? /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.exec(text)?.[1];
  const parts = digits
    ? (digits.length > 4 ? digits : digits.replace(/./g, '$&$&'))
        .match(/../g)
        ?.map((pair) => Number.parseInt(pair, 16) / 255)
    : /^rgba?\(/.test(text) &&
      text
        .match(/[\d.]+%?/g)
        ?.map((part, at) => Number.parseFloat(part) / (part.endsWith('%') ? 100 : at < 3 ? 255 : 1));
  return parts && parts.length >= 3 ? { level: luma(parts[0], parts[1], parts[2]), opacity: parts[3] ?? 1 } : undefined;
}

const childrenOf = (parent: XmlElement): XmlElement[] => parent.children.filter((child) => child instanceof XmlElement);
const nameOf = ({ name }: XmlElement): string => name.replace(/^svg:/, '');

interface Context {
  readonly inherited: Attributes;
  readonly opacity: number;
  readonly place: (point: Point) => Point;
  readonly depth: number;
}

class Painter {
  readonly skipped = new Set<string>();
  private readonly byId = new Map<string, XmlElement>();
  /** By selector: a name, a class or an id. */
  private readonly rules = new Map<string, Attributes>();
  private elements = 0;
  private points = 0;

  constructor(
    root: XmlElement,
    private readonly canvas: Canvas,
    private readonly page: Point,
  ) {
    const pending = [root];
    for (const element of pending) {
      if (element.attributes.id) this.byId.set(element.attributes.id, element);
      if (nameOf(element) === 'style') this.readRules(element.text);
      for (const child of childrenOf(element)) pending.push(child);
    }
  }

  draw(element: XmlElement, outer: Context, used = false): void {
    if (++this.elements > MOST_ELEMENTS || outer.depth > DEEPEST) throw tooIntricate();
    const name = nameOf(element);
    const style = this.styleOf(element, outer.inherited);
    const isGroup = GROUPS.includes(name) || (used && name === 'symbol');
    if ((UNSEEN.test(name) && !isGroup) || style.display === 'none') return;
    for (const effect of EFFECTS) if ((style[effect] ?? 'none') !== 'none') this.skipped.add(effect);
    if (outer.depth > 0 && style.viewBox) this.skipped.add('the viewBox of an inner drawing');
    const shifts = name === 'use' || (name === 'svg' && outer.depth > 0);
    const shift = shifts ? `translate(${lengthOf(style.x) ?? 0} ${lengthOf(style.y) ?? 0})` : '';
    const own = transformOf(`${style.transform ?? ''} ${shift}`);
    const context: Context = {
      inherited: Object.fromEntries(Object.entries(style).filter(([key]) => INHERITED.test(key))),
      opacity: outer.opacity * (lengthOf(style.opacity, 1) ?? 1),
      place: (point) => outer.place(own(point)),
      depth: outer.depth + 1,
    };
    const target = name === 'use' ? this.byId.get((style.href ?? style['xlink:href'] ?? '').slice(1)) : undefined;
    const path = pathOf(name, style, this.page);
    if (target) this.draw(target, context, true);
    else if (isGroup) for (const child of childrenOf(element)) this.draw(child, context);
    else if (path === undefined) this.skipped.add(`<${name.slice(0, 30)}>`);
    else if (style.visibility !== 'hidden') this.paint(flatten(path), style, context);
  }

  private readRules(sheet: string): void {
    const plain = sheet.split('/*').map((part, at) => (at === 0 ? part : part.slice(part.indexOf('*/') + 2)));
    for (const rule of plain.join('').split('}')) {
      const [selectors, body] = rule.split('{');
      for (const selector of body === undefined ? [] : selectors.split(',').map((text) => text.trim())) {
        if (!/^([.#]?[\w-]+|\*)$/.test(selector)) this.skipped.add('compound selectors of styles');
        this.rules.set(selector, { ...this.rules.get(selector), ...declarationsOf(body) });
      }
    }
  }

  private styleOf(element: XmlElement, inherited: Attributes): Attributes {
    const { attributes } = element;
    const classes = (attributes.class ?? '').split(/\s+/).map((name) => `.${name}`);
    const rules = ['*', nameOf(element), ...classes.slice(0, 100), `#${attributes.id}`].map((key) =>
      this.rules.get(key),
    );
    const own: Attributes = Object.assign({}, attributes, ...rules, declarationsOf(attributes.style ?? ''));
    return { ...inherited, ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== 'inherit')) };
  }

  private paint(lines: Point[][], style: Attributes, { opacity, place }: Context): void {
    const apply = (key: 'fill' | 'stroke', outlines: () => Point[][]): void => {
      const paint = style[key] ?? (key === 'fill' ? 'black' : 'none');
      if (paint === 'none' || paint === 'transparent') return;
      const colour = colourOf(paint === 'currentColor' ? (style.color ?? 'black') : paint);
      if (!colour) return void this.skipped.add(`the paint ${paint.slice(0, 30)}`);
      const rule = key === 'fill' && style['fill-rule'] === 'evenodd' ? 'evenodd' : 'nonzero';
      const cover = Math.max(0, Math.min(1, opacity * colour.opacity * (lengthOf(style[`${key}-opacity`], 1) ?? 1)));
      this.canvas.fill(
        outlines().map((outline) => outline.map(place)),
        rule,
        colour.level,
        cover,
      );
    };
    this.points += lines.reduce((sum, { length }) => sum + length, 0);
    if (this.points > MOST_POINTS) throw tooIntricate();
    const pen = {
      width: lengthOf(style['stroke-width'], this.page[0]) ?? 1,
      cap: style['stroke-linecap'] ?? 'butt',
      join: style['stroke-linejoin'] ?? 'miter',
    };
    apply('fill', () => lines);
    apply('stroke', () => lines.flatMap((line) => strokeOf(line, pen)));
  }
}

function rootOf(text: string): XmlElement {
  try {
    // Illustrator declares entities for its namespaces, which nothing here needs.
    const { root } = parseXml(text.trimStart(), { ignoreUndefinedEntities: true });
    if (root && nameOf(root) === 'svg') return root;
  } catch (error) {
    throw malformed(`The XML of the drawing is broken: ${String(error).split('\n')[0].slice(0, 120)}.`);
  }
  throw InputError.at('', 'This XML file is not an SVG drawing. Save the picture as plain SVG or as PNG.');
}

/** The page of an SVG drawing in grey: its filled and stroked shapes, with their styles and transforms. */
export function readSvg(text: string): Picture {
  const root = rootOf(text);
  const { viewBox, width, height } = root.attributes;
  const [x, y, ...size] = viewBox
    ?.trim()
    .split(/[\s,]+/)
    .map(Number) ?? [0, 0, lengthOf(width), lengthOf(height)];
  if (!size[0] || !size[1])
    throw InputError.at('', 'The SVG drawing has no page. Give it a viewBox, or a width and a height.');
  const page: Point = [size[0], size[1]];
  const canvas = new Canvas([x ?? 0, y ?? 0], page);
  const painter = new Painter(root, canvas, page);
  painter.draw(root, { inherited: {}, opacity: 1, place: (point) => point, depth: 0 });
  const skipped = [...painter.skipped].slice(0, 10).join(', ');
  return canvas.picture(
    skipped ? [`Left out of the drawing: ${skipped}. Turn these into plain paths, or save it as PNG.`] : [],
  );
}
