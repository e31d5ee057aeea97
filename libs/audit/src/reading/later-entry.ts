/** For an `AuditCondition`: the entry itself, or a later one of its object, passes a test on the alias `later`. */
export function thisOrLaterEntry(test: string): string {
  return `EXISTS (SELECT FROM audit_entry later
    WHERE left(later.object_id, 200) COLLATE "C" = left(audit_entry.object_id, 200)
      AND (later.object_type, later.object_id) = (audit_entry.object_type, audit_entry.object_id)
      AND (later.batch, later.ordinal) >= (audit_entry.batch, audit_entry.ordinal) AND ${test})`;
}
