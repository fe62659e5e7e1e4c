# Prometheus rules for Coppice. Name this file under rule_files, and scrape /q/metrics as the job "coppice".
# docs/operations.md explains each metric.
groups:
  - name: coppice
    rules:
      - alert: CoppiceDown
        expr: up{job="coppice"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer"

      - alert: CoppiceNotReady
        expr: coppice_ready == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} plans no events; /q/health/ready has the reason"

      - alert: CoppiceLagGrows
        expr: min_over_time(coppice_lag[1m]) > 0 and coppice_lag > coppice_lag offset 1m
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} falls behind its events"

      # Set the threshold to your repair target.
      - alert: CoppicePlanningSlow
        expr: histogram_quantile(0.99, rate(coppice_planning_seconds_bucket[5m])) > 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} takes over a second for 1% of its rounds"

      - alert: CoppiceMembersUnserved
        expr: coppice_members_unserved{reason!="declined"} > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} members in {{ $labels.network }} have no stream: {{ $labels.reason }}"

      - alert: CoppiceMembersExposed
        expr: coppice_members_exposed > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "One failure would stop both copies for {{ $value }} members in {{ $labels.network }}"

      # A receiver joins its two copies one after the other, so a short spell is ordinary.
      - alert: CoppiceMembersUnpaired
        expr: coppice_members_unpaired > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} members in {{ $labels.network }} have joined one twin only, and are not protected"

      - alert: CoppiceSourcesDown
        expr: coppice_sources_down > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} sources in {{ $labels.network }} are down"

      - alert: CoppiceDrainInUse
        expr: coppice_groups_on_drained > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} groups in {{ $labels.network }} have no way round what is drained"

      - alert: CoppiceLinksFlapping
        expr: coppice_links_shunned > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} links in {{ $labels.network }} keep failing"

      # Events may come in any order, so a warning that soon passes is ordinary.
      - alert: CoppiceWarnings
        expr: coppice_warnings{kind!="unpaired-member"} > 0
        for: 5m
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.network }} has probable mistakes of the kind {{ $labels.kind }}; see its warnings route"

      - alert: CoppiceDiskLow
        expr: coppice_disk_free_bytes < 1e9
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} stops when the disk of its data folder is full"

      # The second half catches what was counted before the first scrape, such as events that expired during a stop.
      - alert: CoppiceFaults
        expr: increase(coppice_faults_total[10m]) > 0 or (coppice_faults_total > 0 and process_uptime_seconds < 600)
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has failed at something, or lost events; see its log"

      - alert: CoppicePluginFaults
        expr: increase(coppice_plugin_faults_total[10m]) > 0 or (coppice_plugin_faults_total > 0 and on (job, instance) process_uptime_seconds < 600)
        labels: {severity: warning}
        annotations:
          summary: "The plug-in {{ $labels.plugin }} fails on {{ $labels.instance }}"

      - alert: CoppiceEventsRejected
        expr: increase(coppice_events_rejected_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} rejects events; see /v1/rejections"

      # Set the threshold to the writes a second that your devices take.
      - alert: CoppiceLinkChangesHigh
        expr: sum by (job) (rate(coppice_link_changes_total[5m])) > 1000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Plans change links faster than the devices follow"

  # Scrape /q/metrics of each control as the job "coppice-control". docs/switches/running.md explains these metrics.
  - name: coppice-control
    rules:
      - alert: CoppiceControlDown
        expr: up{job="coppice-control"} == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "The control {{ $labels.instance }} does not answer"

      # A standby is never ready, so one for each network is enough.
      - alert: CoppiceControlNotReady
        expr: max by (network) (coppice_control_ready) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "No control runs the network {{ $labels.network }} in full; /q/health/ready has the reason"

      - alert: CoppicePlansNotInstalled
        expr: sum by (network) (coppice_control_groups{state!="installed"}) > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "Plans of {{ $labels.network }} are not on the switches; its route /installed has the reasons"

      - alert: CoppiceStreamLost
        expr: count by (network, kind) (coppice_control_stream_problems{kind=~"silent-source|stops|port-down"}) > 0
        for: 15s
        labels: {severity: critical}
        annotations:
          summary: "Viewers in {{ $labels.network }} get nothing; see /installed?problem={{ $labels.kind }}"

      - alert: CoppiceStreamNotAsDeclared
        expr: count by (network, kind) (coppice_control_stream_problems{kind=~"over-bandwidth|undeclared-vlan"}) > 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "Sources in {{ $labels.network }} do not send as their groups say; see /installed?problem={{ $labels.kind }}"

      # Senders and joins that no group has are left out, since most networks have some.
      - alert: CoppiceJoinsOrCablesRefused
        expr: coppice_control_unmatched{kind=~"refused-join|cable"} > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "In {{ $labels.network }}, a {{ $labels.kind }} is not acted on; its route /unmatched has the reason"

      - alert: CoppiceControlFaults
        expr: increase(coppice_control_faults_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "The control {{ $labels.instance }} has failed at a {{ $labels.kind }}; see its log"
