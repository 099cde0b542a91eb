/** Names a pass by when it was last seen, so that it is found again after new elements or settings move it. */
export interface PassRef {
  readonly stationId: string;
  readonly linkId: string;
  readonly aosMs: number;
  readonly losMs: number;
  /** Finds an approved plan, or a draft to set aside, even when its pass, link or station has gone. */
  readonly decisionId?: number;
  /** Set if the schedule takes only a part of the pass. */
  readonly contact?: { readonly fromMs: number; readonly toMs: number };
}

/** The fields of a pass's report that identify it. Times are ISO 8601, in UTC. */
interface ReportedPass {
  readonly stationId: string;
  readonly linkId: string;
  readonly aos: string;
  readonly los: string;
  readonly contactStart: string;
  readonly contactEnd: string;
  readonly decisionId: number | null;
}

/**
 * The reference by which a reported pass is viewed, edited or exported. It names a draft's decision too, because
 * the draft may be approved, or lose its pass, before the reference is used.
 */
export function passReference(pass: ReportedPass): PassRef {
  const isWholePass = pass.contactStart === pass.aos && pass.contactEnd === pass.los;
  const contact = { fromMs: Date.parse(pass.contactStart), toMs: Date.parse(pass.contactEnd) };
  return {
    stationId: pass.stationId,
    linkId: pass.linkId,
    aosMs: Date.parse(pass.aos),
    losMs: Date.parse(pass.los),
    decisionId: pass.decisionId ?? undefined,
    contact: isWholePass ? undefined : contact,
  };
}
