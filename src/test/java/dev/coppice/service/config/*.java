package dev.coppice.service.config;
