package dev.quoin.remote.mock.internal.server;

import com.github.tomakehurst.wiremock.core.Options;
import com.github.tomakehurst.wiremock.http.AdminRequestHandler;
import com.github.tomakehurst.wiremock.http.StubRequestHandler;
import com.github.tomakehurst.wiremock.jetty11.Jetty11HttpServer;
import wiremock.org.eclipse.jetty.server.Server;
import wiremock.org.eclipse.jetty.util.thread.QueuedThreadPool;
import wiremock.org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;

/** WireMock's server on daemon threads, so that a mock which is never closed does not keep the JVM alive. */
public final class DaemonServer extends Jetty11HttpServer {
    /** Takes what WireMock gives to a server. */
    public DaemonServer(Options options, AdminRequestHandler admin, StubRequestHandler stubs) {
        super(options, admin, stubs);
    }

    @Override
    protected Server createServer(Options options) {
        Server server = super.createServer(options);
        ((QueuedThreadPool) server.getThreadPool()).setDaemon(true);
        server.addBean(new ScheduledExecutorScheduler("quoin-mock-timer", true));
        return server;
    }
}
