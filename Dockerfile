FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm pack --ignore-scripts && tar -xzf casemind-*.tgz \
  && cp package-lock.json package/ && npm ci --prefix package --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
ENV NODE_ENV=production CASEMIND_ENVIRONMENT=production HOST=0.0.0.0 CASEMIND_DATA_DIR=/data XDG_CACHE_HOME=/data/cache
COPY --from=build /app/package /app
RUN install -d -o node -g node /data && chmod +x /app/dist/cli/main.js \
  && ln -s /app/dist/cli/main.js /usr/local/bin/casemind
USER node
VOLUME /data
EXPOSE 4000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT || 4000}/readyz`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["casemind"]
CMD ["serve"]
