package dev.dmlw.visualizer.registers;

import dev.dmlw.compiler.interchange.BitRun;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** A register as a datasheet draws it: bit numbers, a box for each field or gap, and the reset bits below. */
final class BitDiagram extends VBox {
    private static final double NARROWEST_BIT = 12;
    private static final double TALL_BOX = 62;
    private static final double FLAT_BOX = 30;
    private static final double LETTER_WIDTH = 6.5;

    private final Consumer<Field> pick;
    private @Nullable MapState state;

    BitDiagram(Consumer<Field> pick) {
        this.pick = pick;
        setId("bit-diagram");
        setMinSize(0, USE_PREF_SIZE);
        setAccessibleText("Bit diagram; the table below lists the same fields");
        // The width changes during layout, when children may not be replaced.
        widthProperty().subscribe((before, now) -> Platform.runLater(this::draw));
    }

    void show(MapState shown) {
        state = shown;
        draw();
    }

    private void draw() {
        getChildren().clear();
        MapState shown = state;
        double width = getWidth() - getInsets().getLeft() - getInsets().getRight();
        if (shown == null || shown.register().isEmpty() || width <= 0) {
            return;
        }
        Register register = shown.register().get();
        int bits = register.size() * 8;
        int perLane = Math.min(bits, width >= 32 * NARROWEST_BIT ? 32 : 16);
        for (int lsb = (bits - 1) / perLane * perLane; lsb >= 0; lsb -= perLane) {
            List<BitRun> runs = BitRun.of(register, Math.min(bits, lsb + perLane) - 1, lsb);
            getChildren().add(new Lane(shown, register, runs, lsb + perLane - 1, width / perLane));
        }
    }

    /** One row of bits, whose left edge is bit {@code msb}. */
    private final class Lane extends Pane {
        private static final double TEXT_HEIGHT = 15;

        private final MapState shown;
        private final Register register;
        private final int msb;
        private final double bitWidth;
        private final double boxHeight;

        Lane(MapState shown, Register register, List<BitRun> runs, int msb, double bitWidth) {
            this.shown = shown;
            this.register = register;
            this.msb = msb;
            this.bitWidth = bitWidth;
            this.boxHeight = runs.stream().anyMatch(this::isUpright) ? TALL_BOX : FLAT_BOX;
            setMinSize(0, boxHeight + 2 * TEXT_HEIGHT);
            runs.forEach(this::add);
        }

        private String nameOf(BitRun run) {
            return run.field().map(Field::name).orElse(register.fields().isEmpty() ? register.name() : "");
        }

        /** Whether more of the name fits when it reads upwards. */
        private boolean isUpright(BitRun run) {
            double width = run.width() * bitWidth;
            return nameOf(run).length() * LETTER_WIDTH + 4 > width && width < TALL_BOX;
        }

        private void add(BitRun run) {
            place(box(run), run.msb(), run.lsb(), TEXT_HEIGHT, boxHeight);
            for (int bit = run.msb(); bit >= run.lsb(); bit--) {
                if (bit == run.msb() || bit == run.lsb()) {
                    place(digits(shown.bitNumber(bit), "bit-number"), bit, bit, 0, TEXT_HEIGHT);
                }
                int value = (int) (register.reset() >>> bit & 1);
                place(digits(value, "reset-" + value), bit, bit, TEXT_HEIGHT + boxHeight, TEXT_HEIGHT);
            }
        }

        private Region box(BitRun run) {
            String name = nameOf(run);
            Label label = new Label(name);
            boolean upright = isUpright(run);
            if (upright) {
                label.setRotate(-90);
                label.getStyleClass().add("upright");
            }
            label.setMaxWidth((upright ? boxHeight : run.width() * bitWidth) - 3);
            StackPane box = new StackPane(new Group(label));
            box.getStyleClass().add(name.isEmpty() ? "bit-gap" : "bit-field");
            run.field().ifPresent(field -> {
                Tooltip.install(box, new Tooltip(field.name() + " " + shown.bits(field) + ", " + field.access()));
                box.setOnMouseClicked(click -> pick.accept(field));
                if (shown.field().equals(run.field())) {
                    box.getStyleClass().add("selected");
                    box.setViewOrder(-1);
                }
            });
            return box;
        }

        private static Region digits(int number, String styleClass) {
            Text text = new Text(Integer.toString(number));
            text.getStyleClass().add(styleClass);
            return new StackPane(text);
        }

        /** Neighbours overlap by a pixel, so that they share one border. */
        private void place(Region node, int high, int low, double top, double height) {
            double left = Math.floor((msb - high) * bitWidth);
            double width = Math.floor((msb - low + 1) * bitWidth) - left + 1;
            node.setMinSize(width, height);
            node.setMaxSize(width, height);
            node.relocate(left, top);
            getChildren().add(node);
        }
    }
}
