package dev.replan.model.shop;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that operations consume or produce.
 *
 * @param stock what is there now. Work that has started has already taken its share.
 * @param leadTime any quantity can be bought for this long from now; absent, there is only the stock and what comes in
 */
public record Material(
        @Required String id,
        @Default(value = "0", written = true) BigDecimal stock,
        @Default List<Receipt> receipts,
        @Nullable Duration leadTime) {
    /**
     * A quantity that is expected. One whose time has passed counts as being there now.
     *
     * @param made whether it is the output of completed work that is still in its wait, and so arrives without a report
     */
    public record Receipt(
            String id,
            @Required Instant at,
            @Required BigDecimal quantity,
            @Default boolean made) {
        public Receipt {
            quantity = quantity.stripTrailingZeros();
        }

        public Receipt(String id, Instant at, BigDecimal quantity) {
            this(id, at, quantity, false);
        }
    }

    public Material {
        stock = stock.stripTrailingZeros();
        receipts = List.copyOf(receipts);
    }

    public Material withStock(BigDecimal stock, List<Receipt> receipts) {
        return new Material(id, stock, receipts, leadTime);
    }

    /** The stock and all receipts, in millionths. */
    public long supply() {
        return Amounts.fixed(stock)
                + receipts.stream()
                        .mapToLong(receipt -> Amounts.fixed(receipt.quantity()))
                        .sum();
    }
}
