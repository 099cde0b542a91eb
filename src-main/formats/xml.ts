import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { errorMessage, InputError } from '../engine/base/input-error';
import { printable } from './text';

const parser = new XMLParser({ removeNSPrefix: true, parseTagValue: false, htmlEntities: true });

export function refuseEntities(text: string, fileName: string): void {
  if (/<!ENTITY/i.test(text))
    throw new InputError(
      `${fileName} declares XML entities, which such a file never needs. Remove its DOCTYPE.`,
    );
}

/** The library's messages can quote any amount of the file. */
const shorten = (message: string): string => printable(message.slice(0, 160));

/** Gives the elements as nested objects, with every value left as text. */
export function parseXml(
  xml: string,
): { readonly root: object } | { readonly fault: string; readonly line: number } {
  const verdict = XMLValidator.validate(xml.trimStart());
  if (verdict !== true) return { fault: shorten(verdict.err.msg), line: verdict.err.line };
  try {
    return { root: parser.parse(xml) };
  } catch (error) {
    return { fault: shorten(errorMessage(error)), line: 1 };
  }
}
