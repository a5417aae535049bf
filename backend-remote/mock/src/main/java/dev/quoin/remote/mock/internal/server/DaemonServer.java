package dev.quoin.remote.mock.internal.server;

import com.github.tomakehurst.wiremock.common.JettySettings;
import com.github.tomakehurst.wiremock.core.Options;
import com.github.tomakehurst.wiremock.http.AdminRequestHandler;
import com.github.tomakehurst.wiremock.http.StubRequestHandler;
import com.github.tomakehurst.wiremock.jetty11.Jetty11HttpServer;
import wiremock.org.eclipse.jetty.io.NetworkTrafficListener;
import wiremock.org.eclipse.jetty.server.HttpConnectionFactory;
import wiremock.org.eclipse.jetty.server.Server;
import wiremock.org.eclipse.jetty.server.ServerConnector;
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

    /** Jetty would change the case of a common header's value, such as a charset, which breaks a signature over it. */
    @Override
    protected ServerConnector createHttpConnector(
            String address, int port, JettySettings settings, NetworkTrafficListener listener) {
        ServerConnector connector = super.createHttpConnector(address, port, settings, listener);
        connector
                .getConnectionFactory(HttpConnectionFactory.class)
                .getHttpConfiguration()
                .setHeaderCacheCaseSensitive(true);
        return connector;
    }
}
