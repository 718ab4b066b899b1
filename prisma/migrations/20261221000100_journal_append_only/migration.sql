-- The journal is append-only. Entries leave it in two ways: retention, which first moves the start
-- of the chain past them, and the deletion of their tenant.

CREATE FUNCTION refuse_journal_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The journal is append-only: % is refused', TG_OP USING ERRCODE = 'insufficient_privilege';
END $$;

CREATE FUNCTION check_journal_deletion() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (
    SELECT FROM removed
    LEFT JOIN "JournalHead" head ON head."tenantId" = removed."tenantId"
    LEFT JOIN "Tenant" tenant ON tenant.id = removed."tenantId"
    WHERE removed.seq > coalesce(head."prunedSeq", 0) AND tenant."deletedAt" IS NULL
  ) THEN
    RAISE EXCEPTION 'The journal is append-only: DELETE is refused outside retention'
      USING ERRCODE = 'insufficient_privilege';
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER journal_no_change BEFORE UPDATE OR TRUNCATE ON "JournalEntry"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_journal_change();

CREATE TRIGGER journal_no_deletion AFTER DELETE ON "JournalEntry"
  REFERENCING OLD TABLE AS removed
  FOR EACH STATEMENT EXECUTE FUNCTION check_journal_deletion();
