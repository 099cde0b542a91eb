export interface Pointing {
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
}
