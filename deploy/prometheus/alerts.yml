# Alert rules for the metrics at monitoring.listen. They expect the scrape job to be called "evc".
groups:
  - name: evc
    rules:
      - alert: EvcUnreachable
        expr: up{job="evc"} == 0
        for: 15s
        labels: {severity: critical}
        annotations: {summary: "The EVC at {{ $labels.instance }} does not answer"}
      - alert: EvcSystemFailure
        expr: evc_mode{mode="SF"} == 1
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.train }} is in System Failure"}
      - alert: EvcBrokerDown
        expr: evc_broker_up == 0
        for: 15s
        labels: {severity: critical}
        annotations: {summary: "The EVC of {{ $labels.train }} cannot reach the broker"}
      - alert: EvcProcessDown
        expr: evc_process_up == 0 unless on (train) evc_broker_up == 0
        for: 15s
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.process }} of {{ $labels.train }} is dead, frozen or cut off"}
      - alert: EvcLinkDown
        expr: evc_link_up == 0 and evc_link_wanted == 1
        for: 30s
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.process }} of {{ $labels.train }} has lost {{ $labels.link }}"}
      - alert: EvcProcessRestarting
        expr: resets(evc_process_uptime_seconds[10m]) > 2
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.process }} of {{ $labels.train }} keeps restarting"}
      - alert: EvcDeadlinesMissed
        expr: increase(evc_missed_deadlines_total[5m]) > 0
        labels: {severity: warning}
        annotations: {summary: "The cycle of {{ $labels.train }} has missed a deadline"}
      - alert: EvcCycleLate
        expr: evc_lateness_p99_seconds > 0.04 * evc_period_seconds
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The cycle of {{ $labels.train }} wakes late; check [realtime]"}
      - alert: EvcBusOutages
        expr: increase(evc_bus_outages_total[10m]) > 0
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.process }} of {{ $labels.train }} has missed its peer on the bus"}
      - alert: EvcForgedMessages
        expr: increase(evc_bus_forged_total[5m]) > 0
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.process }} of {{ $labels.train }} gets messages without the right key"}
      - alert: EvcRecordsWaiting
        expr: evc_spool_depth > 1000 or evc_outbox_records > 1000
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "Juridical records of {{ $labels.train }} are not reaching the recorder"}
      # A counter that is new has no increase, so what it shows at first counts too.
      - alert: EvcRecordsLost
        expr: >-
          increase(evc_records_lost_total[1h]) > 0
          or (evc_records_lost_total > 0 unless evc_records_lost_total offset 1h)
        labels: {severity: critical}
        annotations: {summary: "Juridical records of {{ $labels.train }} have been lost within the last hour"}
      - alert: EvcRecordQueueDamaged
        expr: >-
          increase(evc_record_queues_damaged_total[1h]) > 0
          or (evc_record_queues_damaged_total > 0 unless evc_record_queues_damaged_total offset 1h)
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.process }} of {{ $labels.train }} found its queue of juridical records damaged"}
