package dev.coppice.bench.load;

import dev.coppice.deployment.Topics;
import dev.coppice.event.Event;
import dev.coppice.service.Service;
import dev.coppice.service.live.LiveNetwork;
import dev.coppice.service.live.Networks;
import java.net.URI;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The service with its usual settings, short of its HTTP server. */
record CoppiceSubject(Service service) implements Subject {
    /** Returns when it is ready. */
    static CoppiceSubject start(Rig rig) {
        Service service = Service.start(rig.settings(), URI.create("http://127.0.0.1:1"));
        Rig.await(() -> service.whyNotReady().isEmpty());
        return new CoppiceSubject(service);
    }

    @Override
    public String name() {
        return "Coppice";
    }

    @Override
    public ProducerRecord<byte[], byte[]> record(Event event) {
        return service.sender().record(event);
    }

    @Override
    public String outputTopic() {
        return Topics.DEFAULT.plans();
    }

    @Override
    public boolean isAtRest() {
        Networks networks = service.networks();
        return !networks.searchesWhenIdle() || networks.all().stream().noneMatch(LiveNetwork::awaitsFindings);
    }

    @Override
    public void close() {
        service.close();
    }
}
