FROM node:22-bookworm AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
# Its own `prepare` would build, and the source is not here yet.
RUN npm ci --ignore-scripts && npm rebuild better-sqlite3
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
# On this address it needs a token in the database, or ROWGATE_TOKEN, to start.
ENV NODE_ENV=production ROWGATE_HOST=0.0.0.0 PORT=3000
COPY --from=build /app/package.json /app/
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/dist /app/dist
# With no DATABASE_URL, the sample database is kept below the working folder.
WORKDIR /home/node
USER node
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=20s \
  CMD node -e "fetch('http://127.0.0.1:' + process.env.PORT + '/healthz').then((r) => process.exit(r.ok ? 0 : 1))"
ENTRYPOINT ["node", "/app/dist/apps/cli/src/main.js"]
CMD ["serve"]
