/** Reads a `StoredEntry` and its digest from `audit_entry`. */
export const ENTRY_FIELDS = `
  audit_entry.batch, ordinal, to_char(at, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') AS at, object_type AS "objectType",
  object_id AS "objectId", action, user_name AS "user", changes::text, comment, request_id AS "requestId",
  encode(audit_entry.digest, 'hex') AS digest`;
