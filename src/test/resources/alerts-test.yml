# For "promtool test rules": a sound instance fires no alert, and one with every trouble fires them all.
rule_files: [../../../config/alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="coppice"}', values: '1x9'}
      - {series: 'coppice_ready', values: '1x9'}
      - {series: 'coppice_warnings{kind="unknown-node"}', values: '0 0 0 0 0 0 0 1 1 0'}
      - {series: 'coppice_disk_free_bytes', values: '9000000000x9'}
      - {series: 'coppice_lag', values: '0 3 0 5 0 2 9 0 4 0'}
      - {series: 'coppice_members_unserved{reason="declined"}', values: '4x9'}
      - {series: 'coppice_members_exposed', values: '0 0 0 0 0 0 2 2 2 2'}
      - {series: 'coppice_members_unpaired', values: '0 1 0 0 0 0 0 1 1 0'}
      - {series: 'coppice_faults_total', values: '3x9'}
      - {series: 'process_uptime_seconds', values: '9000+60x9'}
      - {series: 'coppice_link_changes_total', values: '0+600x9'}
      - {series: 'up{job="coppice-control"}', values: '1x9'}
      - {series: 'coppice_control_ready{instance="holder"}', values: '1x9'}
      - {series: 'coppice_control_ready{instance="standby"}', values: '0x9'}
      - {series: 'coppice_control_groups{state="installed"}', values: '7x9'}
      - {series: 'coppice_control_groups{state="pending"}', values: '0 2 0 0 0 0 0 0 1 0'}
      - {series: 'coppice_control_unmatched{kind="join"}', values: '5x9'}
      - {series: 'coppice_control_faults_total{kind="write"}', values: '2x9'}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 8m
        exp_samples: []
  - interval: 1m
    input_series:
      - {series: 'up{job="coppice"}', values: '0x9'}
      - {series: 'coppice_ready', values: '0x9'}
      - {series: 'coppice_lag', values: '1+5x9'}
      - {series: 'coppice_planning_seconds_bucket{le="1.0"}', values: '0+50x9'}
      - {series: 'coppice_planning_seconds_bucket{le="10.0"}', values: '0+100x9'}
      - {series: 'coppice_planning_seconds_bucket{le="+Inf"}', values: '0+100x9'}
      - {series: 'coppice_members_unserved{reason="delay"}', values: '4x9'}
      - {series: 'coppice_members_exposed', values: '2x9'}
      - {series: 'coppice_members_unpaired', values: '1x9'}
      - {series: 'coppice_warnings{kind="unpaired-member"}', values: '1x9'}
      - {series: 'coppice_sources_down', values: '1x9'}
      - {series: 'coppice_groups_on_drained', values: '1x9'}
      - {series: 'coppice_links_shunned', values: '1x9'}
      - {series: 'coppice_warnings{kind="unknown-node"}', values: '1x9'}
      - {series: 'coppice_disk_free_bytes', values: '5000000x9'}
      - {series: 'coppice_faults_total', values: '3x9'}
      - {series: 'coppice_plugin_faults_total{plugin="p"}', values: '1x9'}
      - {series: 'process_uptime_seconds', values: '0+60x9'}
      - {series: 'coppice_events_rejected_total', values: '0+1x9'}
      - {series: 'coppice_link_changes_total', values: '0+600000x9'}
      - {series: 'up{job="coppice-control"}', values: '0x9'}
      - {series: 'coppice_control_ready', values: '0x9'}
      - {series: 'coppice_control_groups{state="failed"}', values: '1x9'}
      - {series: 'coppice_control_stream_problems{kind="stops"}', values: '1x9'}
      - {series: 'coppice_control_stream_problems{kind="over-bandwidth"}', values: '1x9'}
      - {series: 'coppice_control_unmatched{kind="refused-join"}', values: '1x9'}
      - {series: 'coppice_control_faults_total{kind="write"}', values: '0+1x9'}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 8m
        exp_samples:
          - {labels: '{alertname="CoppiceDown"}', value: 1}
          - {labels: '{alertname="CoppiceNotReady"}', value: 1}
          - {labels: '{alertname="CoppiceLagGrows"}', value: 1}
          - {labels: '{alertname="CoppicePlanningSlow"}', value: 1}
          - {labels: '{alertname="CoppiceMembersUnserved"}', value: 1}
          - {labels: '{alertname="CoppiceMembersExposed"}', value: 1}
          - {labels: '{alertname="CoppiceMembersUnpaired"}', value: 1}
          - {labels: '{alertname="CoppiceSourcesDown"}', value: 1}
          - {labels: '{alertname="CoppiceDrainInUse"}', value: 1}
          - {labels: '{alertname="CoppiceLinksFlapping"}', value: 1}
          - {labels: '{alertname="CoppiceWarnings"}', value: 1}
          - {labels: '{alertname="CoppiceDiskLow"}', value: 1}
          - {labels: '{alertname="CoppiceFaults"}', value: 1}
          - {labels: '{alertname="CoppicePluginFaults"}', value: 1}
          - {labels: '{alertname="CoppiceEventsRejected"}', value: 1}
          - {labels: '{alertname="CoppiceLinkChangesHigh"}', value: 1}
          - {labels: '{alertname="CoppiceControlDown"}', value: 1}
          - {labels: '{alertname="CoppiceControlNotReady"}', value: 1}
          - {labels: '{alertname="CoppicePlansNotInstalled"}', value: 1}
          - {labels: '{alertname="CoppiceStreamLost"}', value: 1}
          - {labels: '{alertname="CoppiceStreamNotAsDeclared"}', value: 1}
          - {labels: '{alertname="CoppiceJoinsOrCablesRefused"}', value: 1}
          - {labels: '{alertname="CoppiceControlFaults"}', value: 1}
