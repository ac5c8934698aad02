/** A locally administered EUI-64, for a gateway that is given none. */
export const DEFAULT_GATEWAY_ID = '0272696e67627573';
