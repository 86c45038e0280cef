/** What XML 1.0 cannot hold even as an entity. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Text that stays text in XML and in HTML. A dollar is escaped too, since Google Earth expands `$[…]`. */
export function escapeXml(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"'$]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** An element round content that is XML already. */
export function element(name: string, ...content: string[]): string {
  return `<${name}>${content.join('')}</${name.split(' ')[0]}>`;
}

export function textElement(name: string, text: string | number | boolean): string {
  return element(name, escapeXml(String(text)));
}
