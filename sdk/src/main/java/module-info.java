/**
 * All of Quoin but Spark, the mocks and the test kit. The other jars are automatic modules, which cannot say what they
 * need, so this one requires their libraries for them.
 */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module dev.quoin.sdk {
    requires transitive dev.quoin.algorithms;
    requires transitive dev.quoin.core;
    requires transitive dev.quoin.faulttolerance;
    requires transitive dev.quoin.json;
    requires transitive dev.quoin.matchgate;
    requires transitive dev.quoin.mitigation;
    requires transitive dev.quoin.mps;
    requires transitive dev.quoin.pauli;
    requires transitive dev.quoin.remote;
    requires transitive dev.quoin.remote.aqt;
    requires transitive dev.quoin.remote.azure;
    requires transitive dev.quoin.remote.braket;
    requires transitive dev.quoin.remote.ibm;
    requires transitive dev.quoin.remote.ionq;
    requires transitive dev.quoin.remote.iqm;
    requires transitive dev.quoin.stabilizer;
    requires transitive dev.quoin.statevector;
    requires transitive dev.quoin.tensor;
    requires com.azure.core.http.jdk.httpclient;
    requires com.azure.identity;
    requires com.fasterxml.jackson.databind;
    requires com.fasterxml.jackson.dataformat.toml;
    requires java.logging;
    requires java.management;
    requires java.xml;
    requires okhttp3;
    requires org.slf4j;
}
