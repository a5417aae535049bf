package dev.quoin.remote;

import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Pass;
import dev.quoin.internal.analysis.Ending;
import dev.quoin.internal.analysis.MeasurementBases;
import dev.quoin.internal.analysis.SampleMean;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** Turns requests into a journal entry: compiled circuits, split to the device's shots and packed into submissions. */
final class Planner {

    private static final int MAX_PARTS = 1000;
    private static final int MAX_PIECES = 50_000;

    private final Service service;
    private final Device device;
    private final Entry entry = new Entry();
    private final List<Circuit> circuits = new ArrayList<>();
    private final List<Entry.Item> items = new ArrayList<>();
    private final Map<Integer, Compilation> compilations = new HashMap<>();

    Planner(String backend, Service service, Device device, List<Request> requests) {
        this.service = service;
        this.device = device;
        entry.id = HexFormat.of().toHexDigits(new SecureRandom().nextLong());
        entry.backend = backend;
        entry.device = device.name();
        entry.endpoint = service.endpoint();
        entry.created = Instant.now().toString();
        requests.forEach(this::add);
        pack();
    }

    Entry entry() {
        return entry;
    }

    /** The first compilation for each request. */
    Map<Integer, Compilation> compilations() {
        return compilations;
    }

    List<Run> runs() {
        return items.stream().map(this::run).toList();
    }

    private Run run(Entry.Item item) {
        return new Run(circuits.get(item.experiment()), item.shots());
    }

    private void add(Request request) {
        request.requireBound();
        if (request.wants(Request.Output.PROBABILITIES)
                || request.wants(Request.Output.AMPLITUDES)
                || request.wants(Request.Output.DENSITY_MATRIX)) {
            throw new UnsupportedRequestException(entry.backend
                    + " takes shots, and has no exact probabilities or state; backend 'auto' gives those");
        } else if (!request.noise().isEmpty()) {
            throw new UnsupportedRequestException(
                    entry.backend + " has noise of its own, and takes no model; use backend 'auto' or a mock");
        } else if (request.shots() == 0 && request.observables().isEmpty()) {
            throw new UnsupportedRequestException("the request asks for nothing; give it shots or an observable");
        }
        Circuit measured = request.circuit().measured();
        List<Register> registers = measured.classicalRegisters().stream()
                .filter(register -> register.kind() == Register.Kind.BITS)
                .toList();
        int counts = request.shots() == 0
                ? -1
                : experiment(
                        request,
                        measured,
                        registers.stream()
                                .flatMap(register -> register.indices().stream())
                                .toList(),
                        request.shots());
        entry.requests.add(new Entry.Ask(
                registers.stream()
                        .map(register -> new Entry.Bits(register.name(), register.size()))
                        .toList(),
                counts,
                request.wants(Request.Output.SAMPLES),
                observables(request),
                request.seed().orElseGet(() -> new SplittableRandom().nextLong(1L << 53)),
                request.estimatesFromShots()));
    }

    private List<List<Entry.Term>> observables(Request request) {
        MeasurementBases bases = new MeasurementBases(request.observables());
        List<Integer> experiments =
                bases.bases().stream().map(basis -> measureIn(basis, request)).toList();
        return bases.observables().stream()
                .map(terms -> terms.stream()
                        .map(term -> new Entry.Term(
                                term.coefficient(), term.basis() < 0 ? -1 : experiments.get(term.basis()), term.bits()))
                        .toList())
                .toList();
    }

    private int measureIn(SortedMap<Integer, PauliSum.Pauli> basis, Request request) {
        Circuit circuit = request.circuit();
        Ending ending = Ending.forObservables(circuit.operations(), circuit.operations());
        if (ending.tail().stream().anyMatch(Operation.ReadoutError.class::isInstance)) {
            throw new UnsupportedRequestException(entry.backend
                    + " cannot add the readout errors that are written in the circuit; backend 'auto' can");
        }
        CircuitBuilder builder = circuit.withOperations(ending.body()).toBuilder();
        Register register = builder.addBits("basis " + entry.id, basis.size());
        basis.forEach((qubit, pauli) -> {
            int wire = circuit.layout().map(layout -> layout.last().get(qubit)).orElse(qubit);
            builder.addAll(MeasurementBases.basisChange(pauli, wire))
                    .measure(wire, register.get(basis.headMap(qubit).size()));
        });
        return experiment(
                request,
                builder.build(),
                register.indices(),
                request.shots() == 0
                        ? Math.max(SampleMean.DEFAULT_SHOTS, device.limits().minShots())
                        : request.shots());
    }

    private int experiment(Request request, Circuit circuit, List<Integer> keyBits, long shots) {
        Compilation compiled = compile(request, circuit);
        compilations.putIfAbsent(entry.requests.size(), compiled);
        Map<Integer, Integer> columns = new HashMap<>();
        compiled.circuit().forEach(operation -> {
            if (operation instanceof Operation.Measure measure) {
                columns.put(measure.bit(), service.reportsQubits() ? measure.qubit() : measure.bit());
            }
        });
        int index = circuits.size();
        circuits.add(compiled.circuit());
        entry.experiments.add(new Entry.Experiment(
                entry.requests.size(),
                keyBits.stream().map(bit -> columns.getOrDefault(bit, -1)).toList()));
        long pieces = (shots - 1)
                        / Math.min(
                                device.target().maxShots().orElse(Long.MAX_VALUE),
                                device.limits().totalShots())
                + 1;
        if (columns.isEmpty()) {
            throw new UnsupportedRequestException("the circuit has no qubit to measure; add one");
        } else if (shots / pieces < device.limits().minShots()) {
            throw new UnsupportedRequestException(entry.backend + " takes at least "
                    + device.limits().minShots() + " shots, and " + shots + " were asked for; ask for more");
        } else if (items.size() + pieces > MAX_PIECES) {
            throw tooMany();
        }
        LongStream.range(0, pieces)
                .forEach(piece -> items.add(new Entry.Item(index, shots / pieces + (piece < shots % pieces ? 1 : 0))));
        return index;
    }

    /** The user's own compiler comes first, and its result is left alone if the device can run it. */
    private Compilation compile(Request request, Circuit circuit) {
        try {
            Optional<Compilation> own = request.compiler().map(compiler -> compiler.compile(circuit));
            if (own.isPresent()
                    && own.get().circuit().isPhysical()
                    && device.target().objection(own.get().circuit()).isEmpty()) {
                return own.get();
            }
            Compiler compiler = Compiler.to(device.target());
            double error = own.map(Compilation::errorBound).orElse(0.0);
            List<Pass> passes = new ArrayList<>(compiler.passes());
            passes.add(0, (given, context) -> {
                context.addError(error);
                return given;
            });
            return compiler.epsilon(1e-3 + error)
                    .passes(passes)
                    .compile(own.map(Compilation::circuit).orElse(circuit));
        } catch (QuoinException e) {
            throw new UnsupportedRequestException(e.getMessage()
                    + (String.valueOf(e.getMessage()).contains("needs the feature") ? "; backend 'auto' has it" : ""));
        }
    }

    private void pack() {
        Device.Limits limits = device.limits();
        List<Integer> sizes = circuits.stream().map(Circuit::size).toList();
        Map<Long, Entry.Part> open = new HashMap<>();
        for (Entry.Item item : items) {
            long group = limits.equalShots() ? item.shots() : 0;
            Entry.Part part = open.get(group);
            if (part == null
                    || part.items.size() == limits.circuits()
                    || part.items.stream().mapToLong(Entry.Item::shots).sum() + item.shots() > limits.totalShots()
                    || part.items.stream()
                                            .mapToLong(each -> sizes.get(each.experiment()))
                                            .sum()
                                    + sizes.get(item.experiment())
                            > limits.totalOperations()) {
                part = new Entry.Part();
                part.token = "quoin-" + entry.id + "-" + String.format(Locale.ROOT, "%03d", entry.parts.size());
                entry.parts.add(part);
                open.put(group, part);
            }
            part.items.add(item);
        }
        if (entry.parts.size() > MAX_PARTS) {
            throw tooMany();
        }
        entry.parts.forEach(part -> part.payload =
                service.encode(device, part.items.stream().map(this::run).toList(), part.token));
    }

    private UnsupportedRequestException tooMany() {
        return new UnsupportedRequestException("this would take more than " + MAX_PARTS + " jobs or " + MAX_PIECES
                + " circuits on " + entry.backend + ", each of which is billed; ask for fewer shots");
    }
}
