package dev.replan.files;

import static dev.replan.files.SampleSheets.AT_SIX;
import static dev.replan.files.SampleSheets.read;
import static dev.replan.files.SampleSheets.routes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The headings are those of each system's source code or manual. The rows are made up. */
class ErpExportsTest {
    @Test
    void erpNextWorkOrders() {
        Shop shop = read("""
                ID,Status,Item To Manufacture,Qty To Manufacture,Sales Order,Expected Delivery Date,ID (Operations),Operation (Operations),Workstation (Operations),Workstation Type (Operations),Sequence ID (Operations),Time (Operations),Batch Size (Operations),Status (Operations),Operation (Required Items)
                WO-12,In Process,SHAFT,40.0,SO-1,2027-03-14,a1,Sawing,Saw,,1,30.0,1,Completed,Sawing
                ,,,,,,a2,Turning,Lathe,,2,240.0,1,Pending,
                ,,,,,,a3,Milling,,Mills,2,160.0,1,Pending,
                ,,,,,,a4,Packing,Bench,,3,10.0,1,Pending,
                ,,,,,,,,,,,,,,Packing
                WO-11,Cancelled,SHAFT,5.0,SO-1,2027-03-01,b1,Sawing,Saw,,1,4.0,1,Pending,
                """).value();

        assertThat(routes(shop)).isEqualTo("WO-12: Lathe 240, Mills 160, Bench 10");
        assertThat(shop.orders().get(0).operations())
                .extracting(Operation::after)
                .containsExactly(List.of(), List.of(), List.of("Turning", "Milling"));
    }

    @Test
    void erpNextBillsOfMaterialsBesideWorkOrders() {
        assertThat(routes(read(
                                AT_SIX,
                                "Work Order.csv",
                                "ID,Status,Item To Manufacture,Qty To Manufacture\nWO-1,Not Started,SHAFT,40",
                                "BOM.csv",
                                "ID,Item,Quantity,Operation (Operations),Workstation (Operations),Operation Time  (Operations),Fixed Time (Operations)\nBOM-1,SHAFT,10,Turning,Lathe,30,0\n,,,Washing,Washer,15,1")
                        .value()))
                .isEqualTo("WO-1: Lathe 120, Washer 15");
    }

    @Test
    void erpNextBillsOfMaterialsAreChosenByNumberOrAsTheDefault() {
        assertThat(routes(read(
                                AT_SIX,
                                "Work Order.csv",
                                "ID,Item To Manufacture,BOM No,Qty To Manufacture\nWO-1,SHAFT,BOM-1,40\nWO-2,SHAFT,,40",
                                "BOM.csv",
                                "ID,Item,Quantity,Is Default,Operation (Operations),Workstation (Operations),Operation Time (Operations),Batch Size (Operations)\n"
                                        + "BOM-1,SHAFT,1,0,Harden,Oven,60,20\nBOM-2,SHAFT,1,1,Harden,Coil,2,1")
                        .value()))
                .isEqualTo("WO-1: Oven 120; WO-2: Coil 80");
    }

    @Test
    void erpNextJobCardsOfOneOperationRunSideBySideAndGoByTheirIdsWithoutASequence() {
        Order order = read("""
                ID,Work Order,Operation,Workstation,Qty To Manufacture,Expected Time Required (In Mins),Status
                JC-10,WO-1,Milling,Mill,40,160,Open
                JC-9,WO-1,Turning,Lathe 2,25,150,Open
                JC-8,WO-1,Turning,Lathe,15,90,Open
                """).value().orders().get(0);

        assertThat(order.quantity()).isEqualByComparingTo("40");
        assertThat(order.operations())
                .extracting(Operation::after)
                .containsExactly(List.of(), List.of(), List.of("Turning", "Turning 2"));
    }

    @Test
    void erpNextJobCardsOnOneMachineAddUpAndAnOperationMayComeTwice() {
        Shop shop = read("""
                ID,Work Order,Operation,Workstation,Qty To Manufacture,Expected Time Required (In Mins),Status
                JC-5,WO-1,Inspect,Desk,25,6,Open
                JC-4,WO-1,Bake,Oven,5,60,Open
                JC-3,WO-1,Bake,Oven,10,60,Open
                JC-2,WO-1,Bake,Oven,10,60,Completed
                JC-1,WO-1,Inspect,Desk,25,5,Open
                """).value();

        assertThat(routes(shop)).isEqualTo("WO-1: Desk 5, Oven 180, Desk 6");
        assertThat(shop.orders().get(0).quantity()).isEqualByComparingTo("25");
        assertThat(shop.orders().get(0).progress().get("Bake").quantityDone()).isEqualByComparingTo("10");
    }

    @Test
    void erpNextOperationsOfSeveralBomsFollowEachOther() {
        assertThat(routes(read("""
                ID,Status,Operation (Operations),BOM (Operations),Workstation (Operations),Sequence ID (Operations),Time (Operations)
                WO-1,Not Started,Cut,LEG,Saw,1,1
                ,,Sand,LEG,Belt,2,2
                ,,Assemble,TABLE,Bench,1,3
                """).value())).isEqualTo("WO-1: Saw 1, Belt 2, Bench 3");
    }

    @Test
    void whatAWorkOrderHasManufacturedIsNotPlannedAgain() {
        Shop shop = read(
                        AT_SIX,
                        "orders.csv",
                        "Order,Product,Quantity,Manufactured Qty\nA,p,100,90",
                        "routings.csv",
                        "Product,Operation,Machine,Per unit\np,10,saw,1")
                .value();

        assertThat(shop.orders().get(0).progress().get("10").quantityDone()).isEqualByComparingTo("90");
    }

    @Test
    void odooWorkOrdersFollowWhatTheyAreBlockedBy() {
        Shop shop = read("""
                Work Order,Manufacturing Order,Work Center,Expected Duration,Status,Blocked By
                Assemble,MO/1,Bench,30,Waiting for another WO,"MO/1 - Cut,MO/1 - Weld"
                Cut,MO/1,Saw,10,Ready,
                Weld,MO/1,Torch,20,Ready,
                """).value();

        assertThat(shop.orders().get(0).operations())
                .extracting(Operation::after)
                .containsExactly(List.of(), List.of(), List.of("Cut", "Weld"));
    }

    @Test
    void erpNextJobCards() {
        assertThat(routes(read("""
                ID,Work Order,Operation,Workstation,Qty To Manufacture,Expected Time Required (In Mins),Total Time in Mins,Sequence Id,Status
                JC-2,WO-1,Milling,Mill,40,160,0,2,Open
                JC-1,WO-1,Turning,Lathe,40,240,0,1,Open
                """).value())).isEqualTo("WO-1: Lathe 240, Mill 160");
    }

    @Test
    void odooManufacturingOrdersAndWorkOrders() {
        assertThat(routes(read("""
                Reference,Product,Quantity To Produce,Deadline,Expected Duration,State,Work Orders/Work Order,Work Orders/Work Center,Work Orders/Expected Duration,Work Orders/Status
                WH/MO/00031,[SH20] Shaft,40.0,2027-03-14 16:00:00,412.5,Confirmed,Turn,Lathe 1,250.0,Ready
                ,,,,,,Mill,Mill 2,162.5,Waiting for another WO
                WH/MO/00032,[SH20] Shaft,1.0,,0,Draft,,,,
                """).value())).isEqualTo("WH/MO/00031: Lathe 1 250, Mill 2 162.5");
        assertThat(routes(read("""
                Work Order,Manufacturing Order,Work Center,Original Production Quantity,Quantity,Expected Duration,Real Duration,Duration Per Unit,Status
                WH/MO/00031 (2),,,80,40,412.5,200,5,
                Turn,WH/MO/00031,Lathe 1,40,40,250,200,5,Finished
                Mill,WH/MO/00031,Mill 2,40,0,162.5,10,3,Ready
                """).value())).isEqualTo("WH/MO/00031: Mill 2 162.5");
    }

    @Test
    void sapListsOfOperationsAndOrders() {
        Shop shop = read(
                        AT_SIX,
                        "operations.txt",
                        """
                24.12.2026      Order Info System
                -------------------------------------------------------------------
                |Order  |Oper./Act.|Work cntr.|Op. Qty|Processing|Unit|System Status|
                |-----------------------------------------------------------------|
                |1000412|0010      |LATHE1    |    40 |    4,000 |H   |CNF  PRT REL |
                |1000412|0020      |MILL2     |    40 |  160,0   |MIN |REL  PRT     |
                |1000412|0030      |GRIND     |    40 |    1,500 |H   |REL  PRT     |
                |1000413|0010      |MILL2     |     5 |   20,0   |MIN |REL  PRT     |
                -------------------------------------------------------------------
                """,
                        "headers.csv",
                        "Order;Material Number;Order quantity (GMEIN);Basic finish date;System Status\n1000412;SHAFT;40;14.03.2027;REL PCNF\n1000413;SHAFT;5;00000000;TECO")
                .value();

        assertThat(routes(shop)).isEqualTo("1000412: MILL2 160, GRIND 90");
        assertThat(shop.orders().get(0).due()).isEqualTo(Instant.parse("2027-03-15T00:00:00Z"));
        assertThat(routes(
                        read("AUFNR;VORNR;ARBPL;MGVRG;BMSCH;VGW01;VGE01;VGW02;VGE02\n1;0010;LATHE1;40;10;30;MIN;0,5;H")
                                .value()))
                .isEqualTo("1: LATHE1 150");
    }

    @Test
    void frePPLeWorkbooks() {
        Shop shop = read(
                        AT_SIX,
                        "sales order.csv",
                        "Name,Item,Due,Status,Quantity,Priority\nD1,shaft,2027-02-01 12:00,open,10,1\nD0,shaft,2026-02-01 12:00,closed,3,1",
                        "operation.csv",
                        "Name,Type,Item,Owner,Priority,Duration,Duration Per Unit\nMake shaft,routing,shaft,,1,,\nWash,fixed_time,,Make shaft,20,1 d 01:00:00,\nTurn,time_per,,Make shaft,10,00:30:00,360",
                        "operation resource.csv",
                        "Operation,Resource,Quantity\nTurn,lathe,1",
                        "resource.csv",
                        "Name,Maximum,Available\nlathe,2,days",
                        "calendar bucket.csv",
                        "Calendar,Start Date,End Date,Value,Monday,Tuesday,Wednesday,Thursday,Friday,Saturday,Sunday,Start Time,End Time\ndays,1971-01-01,2030-12-31,1,True,True,True,True,True,False,False,08:00:00,17:00:00")
                .value();

        assertThat(routes(shop)).isEqualTo("D1: lathe 90, no resource 1500");
        assertThat(shop.machines())
                .extracting(Machine::id, Machine::calendar, Machine::unlimited)
                .containsExactly(
                        tuple("lathe 1", "days", false),
                        tuple("lathe 2", "days", false),
                        tuple("no resource", null, true));
        assertThat(shop.calendars().get(0).weekly().get(0).days()).hasSize(5);
    }
}
