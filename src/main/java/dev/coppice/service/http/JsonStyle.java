package dev.coppice.service.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.coppice.text.Json;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.inject.Singleton;

/** The routes write JSON as the topics do. */
@Singleton
final class JsonStyle implements ObjectMapperCustomizer {
    @Override
    public void customize(ObjectMapper mapper) {
        Json.configure(mapper);
    }
}
