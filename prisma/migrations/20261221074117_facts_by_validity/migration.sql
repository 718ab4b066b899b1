-- CreateIndex
CREATE INDEX "Fact_investigationId_validFrom_id_idx" ON "Fact"("investigationId", "validFrom", "id");
