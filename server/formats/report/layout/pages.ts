import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { FONT_FILES, packedPath } from '../../../base/packed-data.js';
import { INK, PAGE, TEXT_WIDTH, type TextStyle } from './theme.js';

const BODY_SIZE = 9.2;
const LEADING = 0.22;
const CAPTION = { size: 7.8, colour: INK.muted };
/** What stays with a heading, so that it is never the last thing on its page. */
const HEADING_KEEPS = 70;

interface Placement extends TextStyle {
  align?: 'left' | 'center' | 'right';
}

/** pdfkit has no public way to ask whether its font has a character. */
interface WithFont {
  _font: { font: { hasGlyphForCodePoint(codePoint: number): boolean } };
}

/** A document that is filled from top to bottom. `y` is where the next thing goes. */
export class Pages {
  readonly doc: PDFKit.PDFDocument;
  readonly sections: { label: string; title: string; page: number }[] = [];
  y: number = PAGE.top;
  private figureCount = 0;

  constructor(title: string, creator: string) {
    this.doc = new PDFDocument({
      size: 'A4',
      margins: { top: PAGE.top, left: PAGE.left, right: PAGE.width - PAGE.right, bottom: 0 },
      // A font that is opened both here and by its name below would be read again at each use.
      font: '',
      bufferPages: true,
      pdfVersion: '1.7',
      lang: 'en-GB',
      displayTitle: true,
      // The true time would make each run's bytes differ.
      info: { Title: title, Creator: creator, CreationDate: new Date(0) },
    });
    for (const [name, file] of Object.entries(FONT_FILES)) this.doc.registerFont(name, packedPath(file));
  }

  get pageCount(): number {
    return this.doc.bufferedPageRange().count;
  }

  newPage(): void {
    this.doc.addPage();
    this.y = PAGE.top;
  }

  /** Turns the page unless this much room is left on it. */
  need(height: number): void {
    if (this.y + height > PAGE.bottom && this.y > PAGE.top) this.newPage();
  }

  widthOf(text: string, style: TextStyle): number {
    return this.doc.widthOfString(this.prepared(text, style));
  }

  lineHeight({ size = BODY_SIZE }: TextStyle): number {
    return size * (1.17 + LEADING);
  }

  /** The lines that the text makes in this width. A word that is wider is broken. */
  wrap(text: string, width: number, style: TextStyle): string[] {
    const lines: string[] = [];
    for (const paragraph of text.split(/\r?\n/)) {
      let line = '';
      for (const word of this.prepared(paragraph, style).split(/(?<= )/)) {
        const fits = (candidate: string): boolean => this.doc.widthOfString(candidate.trimEnd()) <= width + 0.01;
        for (const piece of fits(word) ? [word] : [...word]) {
          if (line !== '' && !fits(line + piece)) {
            lines.push(line.trimEnd());
            line = '';
          }
          line += piece;
        }
      }
      lines.push(line.trimEnd());
    }
    return lines;
  }

  /** One line, whose left, middle or right is at `x`. */
  put(text: string, x: number, y: number, style: Placement = {}): void {
    const line = this.prepared(text, style);
    const share = { left: 0, center: 0.5, right: 1 }[style.align ?? 'left'];
    const left = share === 0 ? x : x - share * this.doc.widthOfString(line);
    this.doc.fillColor(style.colour ?? INK.text, 1).text(line, left, y, { lineBreak: false });
  }

  /** Lines from `wrap`, down from `y`. Gives the place below them. */
  putLines(lines: readonly string[], x: number, y: number, style: Placement = {}): number {
    for (const [i, line] of lines.entries()) this.put(line, x, y + i * this.lineHeight(style), style);
    return y + lines.length * this.lineHeight(style);
  }

  rule(y: number, colour: string = INK.rule, thickness = 0.5): void {
    this.doc.moveTo(PAGE.left, y).lineTo(PAGE.right, y).lineWidth(thickness).stroke(colour);
  }

  paragraph(text: string, style: TextStyle = {}, indent = 0): void {
    const lines = this.wrap(text, TEXT_WIDTH - indent, style);
    this.need(Math.min(lines.length, 3) * this.lineHeight(style));
    for (const line of lines) {
      this.need(this.lineHeight(style));
      this.y = this.putLines([line], PAGE.left + indent, this.y, style);
    }
    this.y += 6;
  }

  bullet(text: string, colour: string = INK.accent): void {
    this.need(3 * this.lineHeight({}));
    this.doc.rect(PAGE.left + 1, this.y + 3.6, 4, 4).fill(colour);
    this.paragraph(text, {}, 13);
    this.y -= 2;
  }

  /** Small print under a table or a figure. */
  footnote(text: string): void {
    const lines = this.wrap(text, TEXT_WIDTH, CAPTION);
    // One line may hang into the margin, rather than open the next page by itself.
    if (lines.length === 1 && this.y < PAGE.bottom + 8) this.y = this.putLines(lines, PAGE.left, this.y, CAPTION) + 6;
    else this.paragraph(text, CAPTION);
    this.y += 3;
  }

  caption(text: string): void {
    this.y += 4;
    this.footnote(`Figure ${++this.figureCount}. ${text}`);
  }

  /** A numbered heading, which goes into the contents and the bookmarks. `keeps` is the room that must follow it. */
  section(title: string, keeps = 1.6 * HEADING_KEEPS): void {
    this.need(46 + keeps);
    if (this.y > PAGE.top) this.y += 16;
    const label = String(this.sections.length + 1);
    const style = { font: 'bold', size: 13.5, colour: INK.accent } as const;
    this.put(label, PAGE.left, this.y, style);
    this.put(title, PAGE.left + 27, this.y, style);
    this.rule(this.y + 20, INK.accent, 0.8);
    this.y += 29;
    this.sections.push({ label, title, page: this.pageCount });
    this.doc.outline.addItem(`${label} ${title}`);
    this.doc.addNamedDestination(`section-${label}`);
  }

  subheading(title: string, keeps = HEADING_KEEPS): void {
    this.need(24 + keeps);
    if (this.y > PAGE.top) this.y += 5;
    this.paragraph(title, { font: 'bold', size: 10, colour: INK.accent });
    this.y -= 2;
  }

  /** A page that is copied out of the file still says what it belongs to. */
  addMargins(subject: string, kind: string, imprint: string): void {
    const style = { size: 7.2, colour: INK.muted };
    const right = { ...style, align: 'right' } as const;
    const [title] = this.wrap(subject, 320, style);
    for (let page = 0; page < this.pageCount; page++) {
      this.doc.switchToPage(page);
      if (page > 0) {
        this.put(title, PAGE.left, 38, style);
        this.put(kind, PAGE.right, 38, right);
      }
      this.rule(PAGE.bottom + 22);
      this.put(imprint, PAGE.left, PAGE.bottom + 28, style);
      this.put(`Page ${page + 1} of ${this.pageCount}`, PAGE.right, PAGE.bottom + 28, right);
    }
  }

  async bytes(): Promise<Uint8Array> {
    this.doc.end();
    return buffer(this.doc);
  }

  /** Sets the font. A character that it lacks is spelt as its code, since empty boxes would make names look alike. */
  private prepared(text: string, { font = 'regular', size = BODY_SIZE }: TextStyle): string {
    this.doc.font(font).fontSize(size);
    return text.normalize().replace(/[^ -~]/gu, (character) => {
      if (/\p{Cc}/u.test(character)) return ' ';
      if (/\p{Cf}/u.test(character)) return '';
      const code = character.codePointAt(0) as number;
      const isKnown = (this.doc as unknown as WithFont)._font.font.hasGlyphForCodePoint(code);
      return isKnown ? character : `[U+${code.toString(16).toUpperCase()}]`;
    });
  }
}
