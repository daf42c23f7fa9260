package dev.replan.model.event;

import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** {@code machine.down} or {@code machine.up}. */
record MachineReport(
        String machineId,
        MachineLog.Kind kind,
        @Nullable Instant from,
        @Nullable Instant until) implements Change {
    @Override
    public void applyTo(Draft draft) {
        Machine machine = draft.machine(machineId);
        MachineLog.Report report = new MachineLog.Report(kind, draft.exactTime(), from, until);
        Instant begins = report.stated().from();
        if (until != null && !until.isAfter(begins)) {
            throw new InvalidInputException(
                    "data.until: " + until + " is not after the start of the downtime, " + begins);
        }
        if (kind == MachineLog.Kind.UP
                && from != null
                && machine.downtime().stream().noneMatch(span -> span.from().equals(from))) {
            draft.note("machine \"" + machineId + "\" has no downtime from " + from + " to cancel");
        }
        draft.put(draft.logged(machine, draft.log(machineId).with(report)));
        if (kind == MachineLog.Kind.DOWN) {
            Limits.require(
                    draft.log(machineId).reports().size(),
                    Limits.DOWNTIMES_PER_MACHINE,
                    "reports on the downtime of machine \"" + machineId + "\" in the last week or the future");
        }
    }
}
