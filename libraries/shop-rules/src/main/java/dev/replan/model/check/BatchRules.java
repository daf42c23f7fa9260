package dev.replan.model.check;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Operation;
import java.util.Objects;

/** The members of a batch that the floor has not started are of one family, fit the machine, and start and end together. */
final class BatchRules {
    private BatchRules() {}

    static void check(CheckContext context) {
        for (CheckedLoad load : context.loads) {
            if (load.members.size() > 1 && !load.isRunning()) {
                checkBatch(context, load);
            }
        }
    }

    private static void checkBatch(CheckContext context, CheckedLoad batch) {
        CheckedEntry first = batch.first();
        String place =
                "batch " + first.place().batch() + " on " + batch.machine().id();
        long size = 0;
        for (CheckedEntry member : batch.members) {
            Operation operation = member.operation().operation();
            size += operation.sizeOf(member.units());
            if (!Objects.equals(
                    operation.family(), first.operation().operation().family())) {
                context.violation(
                        place,
                        member.operation().key() + " and " + first.operation().key() + " are of different families");
            }
            boolean sameSetup = batch.run != null || member.setupStart() == first.setupStart();
            if (!sameSetup || member.start() != first.start() || member.end() != first.end()) {
                context.violation(
                        place,
                        member.operation().key() + " and " + first.operation().key()
                                + " do not start and end together");
            }
            if (operation.maxDuration() != null
                    && batch.seconds() > operation.maxDuration().toSeconds()) {
                context.violation(
                        place,
                        "takes " + batch.seconds() + " s, longer than the maxDuration of "
                                + member.operation().key());
            }
        }
        long capacity = Amounts.fixed(requireNonNull(batch.machine().batchCapacity()));
        if (size > capacity) {
            context.violation(
                    place, "has a size of " + Amounts.text(size) + ", above the capacity of " + Amounts.text(capacity));
        }
    }
}
