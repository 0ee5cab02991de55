package dev.dmlw.compiler.importer;

import dev.dmlw.compiler.vendor.Description;
import dev.dmlw.compiler.vendor.Placement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which registers get their offset, where several claim one. Those not marked as alternates come first, and then the wider. */
final class Occupancy {
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and may have a million elements.
    private record Claim(String path, boolean alternate, long[] starts, int bytes) {}

    private record Owner(long end, String path) {}

    private final TreeMap<Long, Owner> taken = new TreeMap<>();
    private final List<Claim> claims = new ArrayList<>();
    private final List<Optional<String>> rivals = new ArrayList<>();

    Occupancy(List<Description.Item> items) {
        collect(items, "", false, 0, List.of());
        rivals.addAll(Collections.nCopies(claims.size(), Optional.empty()));
        IntStream.range(0, claims.size())
                .boxed()
                .sorted(Comparator.comparing(
                        claims::get, Comparator.comparing(Claim::alternate).thenComparingInt(claim -> -claim.bytes())))
                .forEach(i -> rivals.set(i, place(claims.get(i))));
    }

    /** For each register in the order of the description, the one that has its offset instead, if any. */
    Iterator<Optional<String>> rivals() {
        return rivals.iterator();
    }

    private void collect(
            List<Description.Item> items, String path, boolean alternate, long base, List<Description.Repeat> outer) {
        for (Description.Item item : items) {
            List<Description.Repeat> repeats =
                    Stream.concat(outer.stream(), item.repeats().stream()).toList();
            switch (item) {
                case Description.Group group ->
                    collect(
                            group.items(),
                            path + group.name() + ".",
                            alternate || group.alternate(),
                            base + group.offset(),
                            repeats);
                case Description.Register register ->
                    claims.add(new Claim(
                            path + register.name(),
                            alternate || register.alternate(),
                            Placement.starts(base + register.offset(), repeats),
                            Math.ceilDiv(register.bits(), 8)));
            }
        }
    }

    private Optional<String> place(Claim claim) {
        for (int i = 0; i < claim.starts().length; i++) {
            long start = claim.starts()[i];
            Map.Entry<Long, Owner> before = taken.lowerEntry(start + claim.bytes());
            if (before != null && before.getValue().end() > start) {
                Arrays.stream(claim.starts(), 0, i).forEach(taken::remove);
                return Optional.of(before.getValue().path());
            }
            taken.put(start, new Owner(start + claim.bytes(), claim.path()));
        }
        return Optional.empty();
    }
}
