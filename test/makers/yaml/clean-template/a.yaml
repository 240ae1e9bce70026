{{- if .Values.on }}
name: {{ .Values.name }}
{{- end }}
