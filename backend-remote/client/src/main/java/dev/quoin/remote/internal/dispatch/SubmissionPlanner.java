package dev.quoin.remote.internal.dispatch;

import dev.quoin.backend.Quote;
import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.estimation.MeasurementBases;
import dev.quoin.backend.internal.estimation.SampleMean;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Pass;
import dev.quoin.compile.internal.device.DeviceFit;
import dev.quoin.compile.internal.device.MissingFeatureException;
import dev.quoin.remote.internal.journal.JournalRecord;
import dev.quoin.remote.internal.journal.Part;
import dev.quoin.remote.spi.Cost;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** Turns requests into a journal record: compiled circuits, split to the device's shots and packed into the provider's jobs. */
public final class SubmissionPlanner {
    /** The most that circuits are repeated on average, to save jobs. Each repeat is loaded anew, and may be billed. */
    private static final int MEAN_REPEATS = 32;

    private static final int MAX_PARTS = 1000;
    private static final int MAX_PIECES = 50_000;
    private static final long MAX_SAMPLES = 100_000_000;

    private final String backend;
    private final Service service;
    private final Device device;
    private final VendorOptions options;
    private final String id = HexFormat.of().toHexDigits(new SecureRandom().nextLong());
    private final List<JournalRecord.RequestRecord> asks = new ArrayList<>();
    private final List<JournalRecord.Experiment> experiments = new ArrayList<>();
    private final List<Circuit> circuits = new ArrayList<>();
    private final List<Part.Item> items = new ArrayList<>();
    private final Map<Integer, Compilation> compilations = new HashMap<>();
    private final JournalRecord record;

    /** Plans one submission, or refuses it. Nothing is sent. */
    public SubmissionPlanner(
            String backend,
            Service service,
            Device device,
            VendorOptions options,
            List<Request> requests,
            Instant now) {
        this.options = options;
        this.backend = backend;
        this.service = service;
        this.device = device;
        requests.forEach(this::add);
        if (requests.stream().allMatch(request -> request.note().isPresent())) {
            evenOutShots();
        }
        record = new JournalRecord(
                JournalRecord.VERSION,
                id,
                backend,
                device.name(),
                service.endpoint(),
                now.toString(),
                asks,
                experiments,
                pack());
    }

    /** The record, with no part sent. */
    public JournalRecord record() {
        return record;
    }

    /** What the labels of its parts start with. */
    public String label() {
        return "quoin-" + id;
    }

    /** What the provider expects it to cost, if it says. */
    public Optional<Cost> estimate() {
        return runs().stream()
                .flatMap(run -> service.estimate(device, run).stream())
                .reduce((a, b) -> new Cost(a.amount() + b.amount(), a.unit()));
    }

    /** Its jobs, its shots and any estimate of its cost. */
    public Quote quote() {
        Optional<Cost> cost = estimate();
        return new Quote(
                record.parts().size(),
                items.stream().mapToLong(Part.Item::shots).sum(),
                cost.stream().mapToDouble(Cost::amount).findAny(),
                cost.map(Cost::unit).orElse(""));
    }

    /** The first compilation for each request. */
    public Map<Integer, Compilation> compilations() {
        return compilations;
    }

    List<Run> runs() {
        return items.stream().map(this::run).toList();
    }

    private Run run(Part.Item item) {
        return new Run(circuits.get(item.experiment()), item.shots());
    }

    private void add(Request request) {
        request.requireBound();
        if (request.wants(Request.Output.PROBABILITIES)
                || request.wants(Request.Output.AMPLITUDES)
                || request.wants(Request.Output.DENSITY_MATRIX)) {
            throw new UnsupportedRequestException(
                    backend + " takes shots, and has no exact probabilities or state; backend 'auto' gives those");
        } else if (!request.noise().isEmpty()) {
            throw new UnsupportedRequestException(
                    backend + " has noise of its own, and takes no model; use backend 'auto' or a mock");
        } else if (request.shots() == 0 && request.observables().isEmpty()) {
            throw new UnsupportedRequestException("the request asks for nothing; give it shots or an observable");
        } else if (request.wants(Request.Output.SAMPLES) && (request.shots() == 0 || request.shots() > MAX_SAMPLES)) {
            throw new UnsupportedRequestException("each shot can be kept for 1 to " + MAX_SAMPLES + " shots, and "
                    + request.shots() + " were asked for; ask for counts only");
        }
        Circuit measured = DeviceFit.measured(request.circuit(), device.target());
        List<Register> registers = OutcomeKeys.registers(measured.classicalRegisters());
        int counts = request.shots() == 0
                ? -1
                : experiment(
                        request,
                        measured,
                        registers.stream()
                                .flatMap(register -> register.indices().stream())
                                .toList(),
                        request.shots());
        asks.add(new JournalRecord.RequestRecord(
                registers.stream()
                        .map(register -> new JournalRecord.Bits(register.name(), register.size()))
                        .toList(),
                counts,
                request.wants(Request.Output.SAMPLES),
                observables(request),
                request.seed().orElseGet(() -> new SplittableRandom().nextLong(1L << 53)),
                request.estimatesFromShots(),
                request.note().orElse(null)));
    }

    private List<List<JournalRecord.Term>> observables(Request request) {
        MeasurementBases bases = new MeasurementBases(request.observables());
        List<Integer> indices =
                bases.bases().stream().map(basis -> measureIn(basis, request)).toList();
        return bases.observables().stream()
                .map(terms -> terms.stream()
                        .map(term -> new JournalRecord.Term(
                                term.coefficient(), term.basis() < 0 ? -1 : indices.get(term.basis()), term.bits()))
                        .toList())
                .toList();
    }

    private int measureIn(SortedMap<Integer, PauliSum.Pauli> basis, Request request) {
        Circuit circuit = request.circuit();
        TerminalMeasurements terminal = TerminalMeasurements.forObservables(circuit.operations(), circuit.operations());
        if (terminal.measurements().stream().anyMatch(Operation.ReadoutError.class::isInstance)) {
            throw new UnsupportedRequestException(
                    backend + " cannot add the readout errors that are written in the circuit; backend 'auto' can");
        }
        CircuitBuilder builder = circuit.withOperations(terminal.body()).toBuilder();
        Register register = builder.addBits("basis " + id, basis.size());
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
        if (compilations.putIfAbsent(asks.size(), compiled) == null) {
            compiled.warnings().forEach(request.warnings());
        }
        Map<Integer, Integer> columns = new HashMap<>();
        compiled.circuit().forEach(operation -> {
            if (operation instanceof Operation.Measure measure) {
                columns.put(measure.bit(), service.reportsQubits() ? measure.qubit() : measure.bit());
            }
        });
        int index = circuits.size();
        circuits.add(compiled.circuit());
        experiments.add(new JournalRecord.Experiment(
                asks.size(),
                keyBits.stream().map(bit -> columns.getOrDefault(bit, -1)).toList()));
        long pieces = (shots - 1)
                        / Math.min(
                                device.target().maxShots().orElse(Long.MAX_VALUE),
                                device.limits().totalShots())
                + 1;
        if (columns.isEmpty()) {
            throw new UnsupportedRequestException("the circuit has no qubit to measure; add one");
        } else if (shots / pieces < device.limits().minShots()) {
            throw new UnsupportedRequestException(backend + " takes at least "
                    + device.limits().minShots() + " shots, and " + shots + " were asked for; ask for more");
        } else if (items.size() + pieces > MAX_PIECES) {
            throw tooMany();
        }
        LongStream.range(0, pieces)
                .forEach(piece -> items.add(new Part.Item(index, shots / pieces + (piece < shots % pieces ? 1 : 0))));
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
            // The passes are taken before there is an epsilon, so that they spend none.
            List<Pass> passes = new ArrayList<>(compiler.passes());
            passes.add(0, (given, context) -> {
                context.addError(error);
                return given;
            });
            return compiler.epsilon(1e-3 + error)
                    .passes(passes)
                    .compile(own.map(Compilation::circuit).orElse(circuit));
        } catch (MissingFeatureException e) {
            throw new UnsupportedRequestException(e.getMessage() + "; backend 'auto' has it");
        } catch (QuoinException e) {
            throw new UnsupportedRequestException(String.valueOf(e.getMessage()));
        }
    }

    /**
     * Where all circuits of a job take the same shots, repeats those that want more, if that makes fewer jobs. It is for the parts
     * of one piece of work, such as an estimate, whose shots were chosen as multiples of a unit.
     */
    private void evenOutShots() {
        long unit = items.stream()
                .map(item -> BigInteger.valueOf(item.shots()))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .longValue();
        if (!device.limits().equalShots()
                || unit < Math.max(1, device.limits().minShots())
                || items.stream().mapToLong(item -> item.shots() / unit).sum()
                        > Math.min(MAX_PIECES, (long) MEAN_REPEATS * items.size())) {
            return;
        }
        List<Part.Item> even = items.stream()
                .flatMap(item ->
                        Collections.nCopies((int) (item.shots() / unit), new Part.Item(item.experiment(), unit))
                                .stream())
                .toList();
        if (even.size() > items.size() && group(even).size() < group(items).size()) {
            items.clear();
            items.addAll(even);
        }
    }

    private List<List<Part.Item>> group(List<Part.Item> pieces) {
        Device.Limits limits = device.limits();
        List<Integer> sizes = circuits.stream().map(Circuit::size).toList();
        List<List<Part.Item>> groups = new ArrayList<>();
        Map<Long, List<Part.Item>> open = new HashMap<>();
        for (Part.Item item : pieces) {
            long kind = limits.equalShots() ? item.shots() : 0;
            List<Part.Item> group = open.get(kind);
            if (group == null
                    || group.size() == limits.circuits()
                    || group.stream().mapToLong(Part.Item::shots).sum() + item.shots() > limits.totalShots()
                    || group.stream()
                                            .mapToLong(each -> sizes.get(each.experiment()))
                                            .sum()
                                    + sizes.get(item.experiment())
                            > limits.totalOperations()) {
                group = new ArrayList<>();
                groups.add(group);
                open.put(kind, group);
            }
            group.add(item);
        }
        return groups;
    }

    private List<Part> pack() {
        List<List<Part.Item>> groups = group(items);
        if (groups.size() > MAX_PARTS) {
            throw tooMany();
        }
        List<Part> parts = new ArrayList<>();
        for (List<Part.Item> group : groups) {
            String token = label() + "-" + String.format(Locale.ROOT, "%03d", parts.size());
            parts.add(Part.pending(
                    token,
                    group,
                    options.addTo(
                            service.encode(device, group.stream().map(this::run).toList(), token))));
        }
        return parts;
    }

    private UnsupportedRequestException tooMany() {
        return new UnsupportedRequestException("this would take more than " + MAX_PARTS + " jobs or " + MAX_PIECES
                + " circuits on " + backend + ", each of which is billed; ask for fewer shots");
    }
}
